"""Lists of codewords: reading them, and finding the pairs whose balls meet."""
