"""The smallest moduli that still protect."""
