"""Finished shards on disk. docs/long-runs.md gives the format.

Every record carries a checksum, and the digest of the request, code, job and span that it answers.
So a damaged or misplaced record is simply not believed, and its shard runs again.
"""

import json
from pathlib import Path

from codec.errors import InputError
from verify.storage import code_digest, digest, write_atomically
from verify.verdicts import Json

FORMAT_VERSION = 1
MANIFEST = "delsub-checkpoint.json"


def _read(path: Path) -> Json | None:
    try:
        record = json.loads(path.read_bytes())
        content: Json = record["content"]
        return content if record["sha256"] == digest(content) and isinstance(content, dict) else None
    except (FileNotFoundError, ValueError, KeyError, TypeError, RecursionError):
        return None


def _write(path: Path, content: Json) -> None:
    write_atomically(path, json.dumps({"content": content, "sha256": digest(content)}) + "\n")


class Checkpoint:
    """A folder that belongs to one request and one version of the code."""

    def __init__(self, folder: Path, request: Json) -> None:
        self.folder = folder
        self.manifest = {"version": FORMAT_VERSION, "code": code_digest(), "request": request}
        if folder.exists() and not folder.is_dir():
            raise InputError(f"the checkpoint {folder} is a file, not a folder")
        found = _read(folder / MANIFEST)
        if found is None:
            _write(folder / MANIFEST, self.manifest)
        elif found.get("version") != FORMAT_VERSION or found.get("code") != self.manifest["code"]:
            raise InputError(f"the checkpoint {folder} was made by other code; use that, or another folder")
        elif digest(found) != digest(self.manifest):
            stored = found.get("request", {})
            changed = ", ".join(key for key in request if digest(stored.get(key)) != digest(request[key]))
            raise InputError(f"the checkpoint {folder} is for other parameters ({changed}); use another folder")

    def _place(self, question: object) -> tuple[Path, str]:
        key = digest([self.manifest, question])
        return self.folder / "shards" / f"{key[:24]}.json", key

    def load(self, question: object) -> Json | None:
        """The stored answer, if there is a sound one."""
        path, key = self._place(question)
        content = _read(path)
        return content["answer"] if content and content.get("key") == key else None

    def save(self, question: object, answer: Json) -> None:
        """Store an answer."""
        path, key = self._place(question)
        _write(path, {"key": key, "answer": answer})
