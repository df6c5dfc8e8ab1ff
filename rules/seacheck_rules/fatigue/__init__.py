"""Fatigue of steel details, chain and wire rope, by S-N curves and Miner's sum."""
