"""Tables, time histories and metocean records, read as engineers save them."""
