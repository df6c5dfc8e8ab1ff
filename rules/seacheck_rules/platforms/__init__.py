"""Fixed platforms: the height of the deck, and comfort on it."""
