"""Waves, wind and their combination: from a measured record to design sea states."""
