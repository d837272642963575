"""The keys of a card, as the command lists them when it is given one that it does not know."""
import os
import subprocess

from harness import PHEGAS


def card_keys() -> list[str]:
    done = subprocess.run([PHEGAS, "info", os.devnull, "zzzzzzzz=1"], capture_output=True,
                          text=True, check=False)
    return done.stderr.split("the keys are")[1].replace("(X)", "").split()
