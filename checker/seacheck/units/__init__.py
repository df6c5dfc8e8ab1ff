"""Text to quantity: numbers and units as typed, and arithmetic that keeps a record."""
