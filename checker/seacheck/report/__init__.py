"""One module for each output. All are drawn from the same results."""
