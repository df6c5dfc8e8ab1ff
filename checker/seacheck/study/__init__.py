"""The design loop: find the value that passes, sweep inputs, compare revisions."""
