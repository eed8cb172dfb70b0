"""The version of delsub."""

VERSION = "1.0.0"
