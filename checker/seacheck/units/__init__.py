"""Text to quantity: numbers and units as engineers type them, and arithmetic that keeps a record."""
