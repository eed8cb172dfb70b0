"""Lemma 3 over all pairs of words: three engines that must agree."""
