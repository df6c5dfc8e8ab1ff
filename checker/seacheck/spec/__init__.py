"""Read specs: TOML and JSON with positions, includes, references and rows."""
