"""Judge checks in order, reading each data file once."""
