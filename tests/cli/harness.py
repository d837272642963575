"""Calls the phegas command that the variable PHEGAS names, on cards in a scratch folder."""
import json
import math
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

PHEGAS = os.path.abspath(os.environ["PHEGAS"])
CARDS = Path(__file__).resolve().parents[2] / "examples" / "cards"

PB_GEV2 = 0.3893793721e9

# A seeded result is this many of its errors from the truth once in 16000 seeds.
SIGMAS = 4

ALPHA = 1 / 137
MUON_PAIR = "process = e- e+ > mu- mu+\nexclude = z\nalpha_inverse = 137\n"


def muon_pair_pb(sqrt_s: float, low: float = -1, high: float = 1) -> float:
    """Of MUON_PAIR, between two values of cos(theta): the textbook's 1 + cos^2(theta)."""
    return PB_GEV2 * math.pi * ALPHA**2 / (2 * sqrt_s**2) * (high - low + (high**3 - low**3) / 3)


class CommandTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def card(self, text: str) -> str:
        (self.folder / "a.card").write_text(text)
        return "a.card"

    def call(self, *words: str, status: int = 0, stdin: str = "",
             **variables: str) -> "subprocess.CompletedProcess[str]":
        done = subprocess.run([PHEGAS, *words], input=stdin, capture_output=True, encoding="utf-8",
                              cwd=self.folder, env={**os.environ, **variables}, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def result(self, *words: str) -> Any:
        return json.loads(self.call(*words, "--json").stdout)

    def assert_refused(self, message: str, *words: str, **variables: str) -> None:
        done = self.call(*words, status=2, stdin="", **variables)
        self.assertIn(message, done.stderr)
        self.assertEqual(done.stdout, "")

    def assert_agrees(self, value: float, error: float, expected: float) -> None:
        """Within its error, which must be small enough for that to mean something."""
        self.assertLess(error, 0.03 * abs(expected))
        self.assertAlmostEqual(value, expected, delta=SIGMAS * error + 1e-12 * abs(expected))
