"""Verdicts as text for a person. Each function takes the JSON of one row."""

from collections.abc import Callable, Iterator
from textwrap import fill

from verify.report import alignment
from verify.report.findings import counts
from verify.verdicts import Json, counted


def printable(text: str) -> str:
    """A user's text, with nothing in it that a terminal would act on."""
    return "".join(symbol if symbol.isprintable() else ascii(symbol)[1:-1] for symbol in text)


def _exhaust(row: Json) -> Iterator[str]:
    detail = ""
    if row["vacuous"]:
        detail = ", but is vacuous: no two words have the same syndrome, so no pair was judged"
    elif row["pairs"]:
        detail = f": {counted(row['pairs'], 'pair')} with equal syndromes judged, none confusable"
    elif row["status"] == "holds":
        detail = ": pruned, so pairs were not counted" + ("" if row["vacuous"] is False else ", and there may be none")
    yield f"L={row['length']}: {row['status']}{detail}"


def _search(row: Json) -> Iterator[str]:
    yield f"L={row['length']}: {row['status']}" + (": Z3 finds no witness" if row["status"] == "holds" else "")


def _prove(row: Json) -> Iterator[str]:
    if row["status"] != "holds":
        yield f"{row['status']}: the proof fails" + (", and here is a witness" if row.get("witness") else "")
        return
    yield f"Proved for {row['scope']}: {len(row['obligations'])} obligations, by {' and '.join(row['solvers'])}."
    yield from fill(
        ", ".join(row["obligations"]), 100, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False
    ).split("\n")
    yield "Taken outside the solver:"
    yield from (f"  - {step}" for step in row["outside"])


def _roundtrip(row: Json) -> Iterator[str]:
    yield f"k={row['k']}, n={row['n']}: {row['status']} (method: {row['method']})"
    if row["messages"]:
        yield (
            f"  {counted(row['messages'], 'message')}, {row['received']:,} received words with a deletion, "
            f"{row['other_received']:,} with an insertion or neither" + "; balls disjoint" * bool(row["disjoint"])
        )


def _claims(row: Json) -> Iterator[str]:
    note = f", as expected: {row['kind']}" if row["kind"] else ""
    note = note if row["status"] == row["expected"] else f", where {row['expected']} is EXPECTED"
    yield f"{row['id']} ({row['source']}): {row['status']}{note}"
    yield f"  {row['statement']}"
    yield f"  {row['method']}: {row['scope']}"
    yield from (
        "    " + ", ".join(f"{key} = {value}" for key, value in line.items())
        for line in row["evidence"].get("table", [])
    )


def _check(row: Json) -> Iterator[str]:
    size = f"{counted(row['size'], 'word')} of length {row['length']} over {row['alphabet']}"
    yield f"{row['name']}: {row['status']}: {size}, redundancy {row['redundancy']:.2f} bits"
    yield from (f"  note: {note}" for note in row["notes"])
    if row["collisions"]:
        yield f"  {counted(row['collisions'], 'colliding pair')} in all"
    if (witness := row.get("witness")) and witness["repeated"]:
        yield f"  the word {witness['x']} is repeated: {' and '.join(witness['places'])}"
    elif witness:
        for name, place, way in zip(("x", "x′"), witness["places"], witness["edits"], strict=True):
            done = [f"{verb} position {', '.join(map(str, way[verb]))}" for verb in way if way[verb]]
            yield f"  {name} is at {place}; it becomes y with {' and '.join(done) or 'no error'}"


def _certify(row: Json) -> Iterator[str]:
    expected = row["status"] == row["expected"]
    if row["group"] != "claims" or not expected:
        note = ", as expected" * (row["status"] != "holds") if expected else f", where {row['expected']} is EXPECTED"
        yield f"{row['id']}: {row['status']}{note} ({'; '.join(filter(None, [row['scope'], counts(row)]))})"


def _recheck(row: Json) -> Iterator[str]:
    word = (
        "confirmed"
        if row["confirmed"]
        else {"holds": "not confirmed", "refuted": "FAILS"}.get(row["status"], "unknown")
    )
    yield f"{row['id']}: {word}" + (f": {row['how']}" if row["how"] else "")


def _tighten(row: Json) -> Iterator[str]:
    yield f"L={row['length']}: {row['status']}; the paper's moduli take {row['paper_bits']:.1f} bits"
    if row["differences"]:
        yield f"  largest differences {', '.join(map(str, row['differences']))}: {row['difference_bits']:.1f} bits"
    if row["moduli"]:
        dropped = "; a modulus 1 drops its component" * (1 in row["moduli"])
        yield f"  moduli {','.join(map(str, row['moduli']))}: {row['bits']:.1f} bits{dropped}"
        yield f"  confirmed by {row['confirmed_by']}"
        yield f"  minimal? {row['minimal']}"
        if row["class_size"]:
            yield f"  largest class: {counted(row['class_size'], 'word')}, redundancy {row['class_bits']:.1f} bits"
        else:
            yield f"  largest class: not counted; its redundancy is at most {min(row['bits'], row['length']):.1f} bits"


def _bounds(row: Json) -> Iterator[str]:
    if row["status"] != "holds":
        yield f"n={row['length']}: {row['status']}"
        return
    size = ("exactly " if row["optimal"] else f"{row['lower']} to ") + counted(row["upper"], "word")
    yield f"n={row['length']}: {size} (greedy: {row['greedy']}); upper bound by {row['upper_method']}"


_ROWS: dict[str, Callable[[Json], Iterator[str]]] = {
    "exhaust": _exhaust,
    "search": _search,
    "prove": _prove,
    "roundtrip": _roundtrip,
    "claims": _claims,
    "check": _check,
    "certify": _certify,
    "recheck": _recheck,
    "tighten": _tighten,
    "bounds": _bounds,
}


def _witness(witness: Json) -> list[str]:
    if alignment.is_collision(witness):
        return [] if witness.get("repeated") else [*alignment.as_text(witness), f"({alignment.LEGEND})"]
    if "changes" in witness:
        return list(witness["changes"])
    if "message" in witness:
        return [f"{key:<9} {value}" for key, value in witness.items()]
    return ["witness: " + ", ".join(f"{key} = {value}" for key, value in witness.items())]


def _closing(command: str, verdict: Json) -> str:
    rows = verdict["results"]
    if command == "recheck":
        confirmed, intact = (sum(row["confirmed"] for row in rows), sum(row["status"] == "holds" for row in rows))
        return (
            f" ({confirmed} confirmed, {intact - confirmed} that need a re-run, {len(rows) - intact} failed or unknown)"
        )
    if command in ("certify", "claims"):
        return f" ({sum(row['status'] == row['expected'] for row in rows)} of {len(rows)} outcomes are as expected)"
    if command == "exhaust" and all(row["vacuous"] for row in rows):
        return " (but every length is vacuous, so this shows nothing)"
    if command == "search" and verdict["status"] == "holds":
        return " (a short length may be vacuous; `delsub exhaust` counts the pairs)"
    return ""


def render(command: str, verdict: Json) -> str:
    """The question, the rows and the overall status."""
    lines = [verdict["question"]]
    for row in verdict["results"]:
        lines += _ROWS[command](row)
        if row.get("reason"):
            lines.append(f"  {row['reason']}")
        if row.get("witness") and command != "recheck" and (command != "certify" or row["status"] != row["expected"]):
            lines += [f"    {line}" for line in _witness(row["witness"])]
    if command == "roundtrip" and (
        outside := max(row["outside"] * bool(row["messages"]) for row in verdict["results"])
    ):
        lines += ["By stages, these are not run on every input:", *(f"  - {part}" for part in outside)]
    lines.append(f"Overall: {verdict['status']}{_closing(command, verdict)}")
    return "\n".join(map(printable, lines))
