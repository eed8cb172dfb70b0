"""The paper's statements, one small function each."""
