"""Compiled paths. Each is tested equal to the reference module that it speeds up."""
