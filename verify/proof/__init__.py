"""Lemma 3 for every length, as a chain of small obligations. docs/proof.md follows it."""
