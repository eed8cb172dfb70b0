"""The commands and their flags. Nothing heavy is imported here, so `--help` is quick."""

from argparse import ArgumentParser, BooleanOptionalAction, RawDescriptionHelpFormatter
from typing import NoReturn

from verify.cli.values import lengths, seconds, size, whole
from verify.version import VERSION

EPILOG = """\
LENGTHS is 20, 4..32 or 8,12,16. -s counts substitutions, and -t deletions.
Exit codes: 0 holds; 1 refuted, or not decodable; 2 bad input; 3 unknown (out of time or memory);
4 a fault of ours; 130 interrupted."""


class UsageError(ValueError):
    """The command line cannot be read."""


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message} (see {self.prog} --help)")

    def channel(self, deletions: bool = True, required: bool = True) -> None:
        self.add_argument("-s", "--substitutions", type=whole, required=required, metavar="S", help="at most this many")
        if deletions:
            self.add_argument("-t", "--deletions", type=whole, default=1, metavar="T", help="default: 1")

    def lengths(self, flag: str, what: str) -> None:
        self.add_argument(
            flag, "--lengths", type=lengths, required=True, metavar="LENGTHS", help=f"{what}: 20, 4..32 or 8,12"
        )

    def scheme(self) -> None:
        group = self.add_argument_group("the scheme, which is the paper's f unless changed")
        group.add_argument("--components", type=lengths, metavar="J,…", help="the components to keep; 0 is all ones")
        group.add_argument("--moduli", metavar="M,…", help="one formula in L and s for each, such as '3L,3L^2,L^2'")
        group.add_argument("--scheme", metavar="FILE", help="a TOML file, or a shipped example such as vt or helberg")

    def profile(self) -> None:
        self.channel(deletions=False)
        self.add_argument("--profile", choices=("paper", "tight"), default="paper", help="default: paper")
        self.add_argument("--construction", metavar="NAME", help="for tight: echo, blocks, direct, compressed or paper")

    def resources(self, *names: str) -> None:
        group = self.add_argument_group("resources")
        group.add_argument("--timeout", type=seconds, metavar="SECONDS", help="for the whole run; the rest is unknown")
        if "cores" in names:
            group.add_argument("--jobs", "-j", type=whole, metavar="N", help="use at most N cores")
        if "memory" in names:
            group.add_argument("--max-memory", type=size, metavar="SIZE", help="such as 500M; default: at most 4G")
        if "shards" in names:
            group.add_argument("--checkpoint", metavar="DIR", help="keep finished shards here, and resume from them")
            group.add_argument("--scheduler", metavar="ADDRESS", help="run the shards on this Dask scheduler")


def parser() -> ArgumentParser:
    """The whole command line."""
    top = _Parser(
        prog="delsub",
        description="A checker and reference codec for codes that correct one deletion and s substitutions.",
        epilog=EPILOG,
        formatter_class=RawDescriptionHelpFormatter,
    )
    top.add_argument("--version", action="version", version=f"delsub {VERSION}")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, job: str) -> _Parser:
        sub = commands.add_parser(
            name, help=job, description=job[0].upper() + job[1:], epilog=EPILOG, allow_abbrev=False
        )
        sub.add_argument("--json", action="store_true", help="print one JSON object")
        sub.add_argument("--progress", action=BooleanOptionalAction, help="default: only on a terminal")
        return sub

    sub = command("certify", "check everything, and write a certificate and a report")
    sub.add_argument("--depth", choices=("quick", "full"), default="quick", help="default: quick")
    sub.add_argument("--out", default="delsub-out", metavar="DIR", help="default: delsub-out")
    sub.add_argument("--against", metavar="FILE", help="fail on any regression from this certificate")
    sub.add_argument("--junit", metavar="FILE", help="also write the outcomes as JUnit XML")
    sub.resources("cores", "memory", "shards")

    sub = command("exhaust", "Lemma 3 over all pairs of words")
    sub.channel()
    sub.lengths("-L", "word lengths")
    sub.scheme()
    sub.add_argument("--engine", choices=("auto", "fast", "census", "literal"), default="auto", help="default: auto")
    sub.add_argument("--prune", action=BooleanOptionalAction, help="faster, but counts no pairs; default: past L=40")
    sub.resources("cores", "memory", "shards")

    sub = command("search", "the same question, put to Z3")
    sub.channel()
    sub.lengths("-L", "word lengths")
    sub.scheme()
    sub.add_argument("--encoding", choices=("strong", "direct"), default="strong", help="default: strong")
    sub.add_argument("--smtlib", metavar="DIR", help="write each query here")
    sub.resources()

    sub = command("prove", "Lemma 3 for every length; without -s, for every s too")
    sub.channel(deletions=False, required=False)
    sub.scheme()
    sub.add_argument("--cvc5", action="store_true", help="have cvc5 confirm each obligation too")
    sub.add_argument("--smtlib", metavar="DIR", help="write each obligation here")
    sub.resources()

    sub = command("roundtrip", "the whole code: every message, every error")
    sub.profile()
    sub.lengths("-k", "message lengths")
    sub.add_argument("--method", choices=("auto", "literal", "stages"), default="auto", help="default: auto")
    sub.add_argument("--sample", type=whole, metavar="N", help="try only N messages; then nothing `holds`")
    sub.resources("cores", "memory", "shards")

    sub = command("params", "the code's length, segment by segment")
    sub.profile()
    sub.lengths("-k", "message lengths")

    sub = command("encode", "the codeword of a message")
    sub.profile()
    sub.add_argument("bits", metavar="BITS", help="the message, or - for standard input")
    sub.add_argument("--force", action="store_true", help="go ahead even if it would take hours")

    sub = command("decode", "the message behind a received word")
    sub.profile()
    sub.add_argument("-k", type=whole, required=True, help="the message length")
    sub.add_argument("bits", metavar="BITS", help="the received word, or - for standard input")
    sub.add_argument("--strict", action="store_true", help="also encode the message afresh, and compare")

    sub = command("claims", "the paper's statements, one by one")
    sub.add_argument("ids", nargs="*", metavar="ID", help="an id, the start of some, or a source; default: all")
    sub.add_argument("--list", action="store_true", help="list the claims, and judge none")
    sub.resources("cores")

    sub = command("check", "does a list of codewords correct T deletions and S substitutions?")
    sub.add_argument("file", metavar="FILE", help="text, CSV, JSON, INI, FASTA, .npy or gzip; - for standard input")
    sub.channel()
    sub.add_argument("--all", action="store_true", help="count every colliding pair")
    sub.add_argument("--length", type=whole, metavar="N", help="the entries are integers, of N bits")
    sub.add_argument("--alphabet", metavar="SYMBOLS", help="such as 012, where it is not plain from the file")
    sub.add_argument("--column", metavar="TITLE", help="the column of words, by title or by number from 1")
    sub.resources("cores")

    sub = command("recheck", "check a certificate's evidence again, without the searchers")
    sub.add_argument("folder", metavar="DIR", help="the folder that holds certificate.json")
    sub.resources()

    sub = command("tighten", "the smallest moduli that still protect")
    sub.channel()
    sub.lengths("-L", "word lengths")
    sub.scheme()
    sub.add_argument(
        "--search-seconds", type=seconds, metavar="SECONDS", help="in all; default: 30, or most of --timeout"
    )
    sub.resources("cores", "memory")

    sub = command("bounds", "lower and upper bounds on the largest code")
    sub.channel()
    sub.lengths("-n", "code lengths")
    sub.add_argument(
        "--search-seconds", type=seconds, default=30, metavar="SECONDS", help="at each length; default: 30"
    )
    sub.add_argument("--fresh", action="store_true", help="ignore the stored codes and duals")
    sub.add_argument("--out", metavar="DIR", help="save the codes here")
    sub.resources()

    sub = command("graph", "the confusability graph, as DIMACS")
    sub.channel()
    sub.add_argument("-n", type=whole, required=True, help="the length")
    sub.add_argument("--out", metavar="FILE", help="default: standard output")

    sub = command("benchmark", "time and peak memory, beside other ways to do each job")
    sub.add_argument("--small", action="store_true", help="tiny sizes, to see that it runs")
    return top
