"""Runs a check executable of madgraph4gpu and the bundled amplitude in turn."""
import math
import re
import statistics
from pathlib import Path

from programs import Failed, Programs, Row

ROUNDS = 3
SECONDS = 0.7

# The peer takes BLOCKS THREADS ITERATIONS. On a processor, BLOCKS * THREADS is its batch. It keeps
# the result of every point, so their number is bounded.
THREADS = 32
BATCH = 1024
MOST_POINTS = 4_000_000

# Its names for the instruction sets of our kernels.
KERNELS = {"512z": "avx512", "512y": "avx512", "avx2": "avx2", "sse4": "baseline",
           "none": "baseline"}


def field(pattern: str, output: str) -> str:
    match = re.search(pattern, output)
    if not match:
        raise Failed(f"no check executable of madgraph4gpu: its output lacks '{pattern}'")
    return match[1]


def run_peer(programs: Programs, path: Path, points: float) -> Row:
    batch = BATCH if points >= BATCH else THREADS
    # It finds its parameters relative to the folder in which it was built.
    output, _ = programs.watch(programs.seconds(SECONDS), path, "-p", batch // THREADS, THREADS,
                               math.ceil(min(points, MOST_POINTS) / batch), folder=path.parent)
    return {"rate": float(field(r"EvtsPerSec\[MECalcOnly\].*= \( *(\S+)", output)),
            "process": field(r"Process += (?:SIGMA_)?(\S+)", output),
            "precision": field(r"FP precision += (\w+)", output).lower(),
            "backend": field(r"Internal loops.*\('(\w+)'", output)}


def compare(programs: Programs, card: Path, path: Path) -> Row:
    """Medians over the rounds, with our kernels for the instruction set of the peer's build."""
    trial = run_peer(programs, path, THREADS)
    kernels = KERNELS.get(trial["backend"], "")
    theirs = [trial["rate"]]
    ours = []
    for _ in range(ROUNDS):
        theirs.append(run_peer(programs, path, theirs[-1] * programs.seconds(SECONDS))["rate"])
        ours.append(programs.rate("exact", SECONDS, card, batch=BATCH, kernels=kernels))
    ratios = [our["per_second"] / their for our, their in zip(ours, theirs[1:])]
    return {"process": ours[0]["process"],
            "peer_build": f"{trial['process']}, {trial['backend']}, {trial['precision']}",
            "kernels": kernels,
            "peer_per_second": statistics.median(theirs[1:]),
            "per_second": statistics.median(our["per_second"] for our in ours),
            "ratio": statistics.median(ratios),
            "lowest_ratio": min(ratios),
            "highest_ratio": max(ratios)}
