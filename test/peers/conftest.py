"""Runs our command as a user does."""

import functools
import os
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

COMMAND = Path(__file__).resolve().parents[2] / "bin" / "mystran-native.js"


def run_in(folder: Path, *arguments: str | Path) -> str:
    # The command downloads nothing, and extra certificates slow each start of Node.
    environment = {key: text for key, text in os.environ.items() if key != "NODE_EXTRA_CA_CERTS"}
    done = subprocess.run(
        [os.environ.get("NODE", "node"), COMMAND, *arguments],
        cwd=folder,
        env=environment | {"OPENBLAS_NUM_THREADS": "1"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def command(tmp_path: Path) -> Callable[..., str]:
    """`command(*arguments)` runs in the test's folder, must succeed, and gives what it printed."""
    return functools.partial(run_in, tmp_path)


@pytest.fixture
def solve(tmp_path: Path, command: Callable[..., str]) -> Callable[..., Path]:
    """`solve(text)` runs a deck and gives its path. The results differ from it in suffix."""

    def run(text: str, name: str = "deck") -> Path:
        deck = tmp_path / f"{name}.dat"
        deck.write_text(text)
        command(deck)
        return deck

    return run


@pytest.fixture(scope="session")
def solve_all(tmp_path_factory) -> Callable[[dict], dict]:
    """As `solve` for each value of a dictionary, in one process, which is far quicker."""

    def run(texts: dict) -> dict:
        folder = tmp_path_factory.mktemp("decks")
        decks = {key: folder / f"deck{i}.dat" for i, key in enumerate(texts)}
        for key, deck in decks.items():
            deck.write_text(texts[key])
        run_in(folder, *decks.values())
        return decks

    return run
