"""Making, comparing and rechecking certificates."""
