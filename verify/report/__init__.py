"""The Markdown and HTML reports, made from a certificate alone."""
