"""Time and peak memory, measured beside other ways to do the same job."""
