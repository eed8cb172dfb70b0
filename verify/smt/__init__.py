"""Bounded searches put to an SMT solver, and the child process in which solvers run."""
