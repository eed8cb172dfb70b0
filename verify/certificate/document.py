"""certificate.json: its rows, its seals, and reading it back. docs/certificates.md gives the format."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from importlib.resources import files
from pathlib import Path

from codec.errors import InputError
from codec.text import decode_text
from verify.storage import digest
from verify.verdicts import ExpectedRow, Json

FORMAT = "delsub-certificate"
FORMAT_VERSION = 1
FILE_NAME = "certificate.json"
OBLIGATIONS_FOLDER = "obligations"
MAX_BYTES = 64 << 20


@dataclass(frozen=True, kw_only=True)
class CertifiedRow(ExpectedRow):
    """One check. `rows` are those of its command, and `files` the SMT-LIB files of a proof."""

    id: str
    group: str
    title: str
    scope: str
    method: str
    depth: str = "quick"
    parameters: Json = field(default_factory=dict)
    rows: list[Json] = field(default_factory=list)
    files: list[str] = field(default_factory=list)


def golden_name(entry: Json) -> str:
    """How a golden codeword is named in messages."""
    return f"golden-{entry['profile']}-s{entry['s']}-k{entry['k']}"


def seals(certificate: Json) -> dict[str, str]:
    """A digest of each part. They show damage by name; they are no signature."""
    parts = {entry["id"]: entry for entry in certificate["results"]}
    parts |= {golden_name(entry): entry for entry in certificate["golden"]}
    parts["redundancy"] = certificate["redundancy"]
    parts["header"] = [certificate[key] for key in ("depth", "status", "codec_digest", "tools")]
    return {name: digest(part)[:16] for name, part in parts.items()}


def in_ranges(values: Iterable[int]) -> str:
    """Numbers as LENGTHS would take them.

    >>> in_ranges([4, 5, 6, 9])
    '4..6, 9'
    """
    runs: list[list[int]] = []
    for value in values:
        if runs and runs[-1][-1] == value - 1:
            runs[-1][1:] = [value]
        else:
            runs.append([value])
    return ", ".join("..".join(map(str, run)) for run in runs)


def locate(place: str | os.PathLike[str]) -> Path:
    """The certificate itself, given it or its folder."""
    return Path(place, FILE_NAME) if Path(place).is_dir() else Path(place)


def load(place: str | os.PathLike[str]) -> Json:
    """A certificate that fits the schema, or InputError."""
    from jsonschema import Draft202012Validator

    path = locate(place)
    try:
        with path.open("rb") as file:
            certificate = json.loads(decode_text(file.read(MAX_BYTES)))
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is damaged: {str(error)[:100]}") from None
    if not isinstance(certificate, dict) or certificate.get("format") != FORMAT:
        raise InputError(f"{path} is not a delsub certificate")
    if isinstance(version := certificate.get("version"), int) and version > FORMAT_VERSION:
        raise InputError(f"{path} has format version {version}, which needs a newer delsub")
    schema = json.loads(files("verify.certificate").joinpath("schema.json").read_text(encoding="utf-8"))
    if flaw := next(Draft202012Validator(schema).iter_errors(certificate), None):
        raise InputError(f"{path} is damaged at {flaw.json_path[:80]!r}: {flaw.message[-100:]}")
    return certificate
