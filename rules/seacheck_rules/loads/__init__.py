"""Load cases for a simulator, and the check that all of them were run."""
