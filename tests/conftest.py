import io
import json
import shlex
import sys
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from reliacli.cli import execute

settings.register_profile(
    "quick", max_examples=40, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


class Finished(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_constant=lambda name: pytest.fail(f"{name} is not JSON"))


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Write a file in a fresh working folder."""
    monkeypatch.chdir(tmp_path)

    def write_file(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return name

    return write_file


@pytest.fixture
def cli(write, capsys, monkeypatch):
    """Run a command line in this process, in a fresh working folder."""
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("RELIACLI_DEBUG", "1")
    monkeypatch.delenv("FORCE_COLOR", raising=False)

    def run(line, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(stdin.encode()))))
        status = execute(shlex.split(line) if isinstance(line, str) else line)
        return Finished(status, *capsys.readouterr())

    return run
