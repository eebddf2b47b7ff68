"""Runs our command as a user does."""

import os
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

COMMAND = Path(__file__).resolve().parents[2] / "bin" / "mystran-native.js"


@pytest.fixture
def command(tmp_path: Path) -> Callable[..., str]:
    """`command(*arguments)` runs in the test's folder, must succeed, and gives what it printed."""

    def run(*arguments: str | Path) -> str:
        done = subprocess.run(
            [os.environ.get("NODE", "node"), COMMAND, *arguments],
            cwd=tmp_path,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.fixture
def solve(tmp_path: Path, command: Callable[..., str]) -> Callable[..., Path]:
    """`solve(text)` runs a deck and gives its path. The results differ from it in suffix."""

    def run(text: str, name: str = "deck") -> Path:
        deck = tmp_path / f"{name}.dat"
        deck.write_text(text)
        command(deck)
        return deck

    return run
