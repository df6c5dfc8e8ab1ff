"""One module per file format, each a `DataFile`."""
