"""Sizes past which a spec is refused, so that time stays linear and memory bounded."""

MOST_BYTES = 20 * 1024 * 1024
MOST_DEPTH = 32
MOST_CHECKS = 1_000_000
MOST_VALUES = 10_000_000
