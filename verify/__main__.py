"""`python -m verify` is the `delsub` command."""

from verify.cli.main import run

if __name__ == "__main__":
    run()
