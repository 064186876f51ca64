"""Runs the program as a user does."""

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("PRESCOPE", str(ROOT / "build" / "prescope"))
# FLINT keeps freed integers for reuse until the process ends.
os.environ.setdefault("ASAN_OPTIONS", "detect_leaks=0")
# When a rank dies, mpirun would wait a second or two before it ends the others.
os.environ.setdefault("OMPI_MCA_odls_base_sigkill_timeout", "0")
MPIRUN = ["mpirun", "--allow-run-as-root", "--oversubscribe"]


def command(*arguments, ranks=None):
    return [*(MPIRUN + ["-n", str(ranks)] if ranks else []), PROGRAM, *map(str, arguments)]


def run(*arguments, status=0, ranks=None, env=None, **options):
    done = subprocess.run(
        command(*arguments, ranks=ranks),
        capture_output=True, text=True, errors="replace", timeout=300,
        env=os.environ | (env or {}), **options)
    assert status is None or done.returncode == status, done.stdout[-2000:] + done.stderr
    return done


def results(*arguments, **options):
    lines = run(*arguments, "--format", "json", **options).stdout.split("\n")
    return [json.loads(line) for line in lines if line]


def answers(records):
    """The records without what depends on the run."""
    return [{k: v for k, v in r.items() if k not in ("seconds", "ranks")} for r in records]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path
