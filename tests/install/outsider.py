"""What it takes to use the project from outside its checkout."""
import math
import os
import re
import runpy
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VERSION = re.search(r"\bversion: '(.*?)'", (ROOT / "meson.build").read_text())[1]
MAJOR = VERSION.split(".")[0]
SONAME = f"libphegas.so.{MAJOR}"
LOOPBACK = runpy.run_path(str(ROOT / "tests/mpi/loopback.py"))["LOOPBACK"]


def muon_pairs(alpha_inverse, cos_theta):
    """e- e+ > mu- mu+ through a photon at 10 GeV, up to that |cos theta|, in pb."""
    return 0.3893793721e9 * math.pi / (alpha_inverse * 10)**2 * (cos_theta + cos_theta**3 / 3)


# What an example for each language, and that for MPI, has to print.
CROSS_SECTIONS = {"own_matrix_element": muon_pairs(137.036, 0.9), "lambda": muon_pairs(137.036, 1),
                  "integrate_smatrix": muon_pairs(137.036, 0.9), "mpi_run": muon_pairs(132.507, 1)}


def run(*words, stdin="", cwd=None, **environment):
    """The output of a command that must succeed, and must not find a build's own library."""
    environment = {**os.environ, "LD_LIBRARY_PATH": "", "LC_ALL": "C", **environment}
    done = subprocess.run([str(word) for word in words], input=stdin, env=environment, cwd=cwd,
                          capture_output=True, text=True)
    if done.returncode != 0:
        raise AssertionError(f"{shlex.join(done.args)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def run_on_two_ranks(*words, **environment):
    return run("mpirun", "-n", 2, *words, **LOOPBACK, **environment)


def needed_libraries(program):
    return re.findall(r"\(NEEDED\).*\[(.*)\]", run("readelf", "--dynamic", program))


def scratch_with_examples():
    """A folder that lasts as long as the tests of the module, with a copy of examples/."""
    folder = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(folder.cleanup)
    scratch = Path(folder.name).resolve()
    shutil.copytree(ROOT / "examples", scratch / "examples")
    return scratch


class OutsiderTest(unittest.TestCase):
    def assert_agrees(self, value, error, expected):
        self.assertLess(error, 2e-3 * expected)
        self.assertAlmostEqual(value, expected, delta=4 * error)

    def assert_example_is_right(self, program, **environment):
        is_parallel = program.name == "mpi_run"
        output = (run_on_two_ranks if is_parallel else run)(program, **environment)
        label = "2 ranks" if is_parallel else "cross section"
        printed = re.search(label + r": +(\S+) \+- +(\S+) pb", output)
        self.assert_agrees(*map(float, printed.groups()),
                           CROSS_SECTIONS[program.name.removesuffix("_static")])
