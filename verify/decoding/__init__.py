"""The whole code, through the decoder that we ship."""
