"""Lower and upper bounds on the size of the largest code."""
