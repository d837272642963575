"""The headers by themselves, and the examples in C++ and Fortran where they were built."""
import math
import os
import re
import shlex
import subprocess
import sys
import unittest
from pathlib import Path

from harness import PB_GEV2, CommandTest

HERE = Path(__file__).resolve().parent
INCLUDE = HERE.parents[1] / "include"
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror", "-fsyntax-only", f"-I{INCLUDE}"]


def needs(variable):
    return unittest.skipUnless(variable in os.environ, "there is no compiler for it")


def qed_pb(sqrt_s, c):
    return PB_GEV2 * math.pi / (137.036 * sqrt_s)**2 * (c + c**3 / 3)


class Headers(CommandTest):
    def assert_each_compiles(self, variable, ending, standard):
        # That of MPI needs <mpi.h>, and its own tests compile it.
        headers = [path for path in INCLUDE.glob("phegas/*.h") if path.name != "mpi.h"]
        self.assertIn(INCLUDE / "phegas" / "phegas.h", headers)
        sources = [self.folder / (header.stem + ending) for header in headers]
        for header, source in zip(headers, sources):
            source.write_text(f"#include <phegas/{header.name}>\n" * 2)
        subprocess.check_call([*shlex.split(os.environ[variable]), standard, *STRICT, *sources])

    def test_each_compiles_alone_as_c(self):
        for standard in "-std=c99", "-std=c11":
            self.assert_each_compiles("CC", ".c", standard)

    @needs("CXX")
    def test_each_compiles_alone_as_cpp(self):
        self.assert_each_compiles("CXX", ".cpp", "-std=c++11")

    def test_both_bindings_are_generated_from_the_present_ones(self):
        subprocess.run([sys.executable, "-B", HERE / "generate", "--check"], check=True)


class Examples(CommandTest):
    def assert_prints(self, expected, *command):
        output = subprocess.check_output(command, text=True)
        value, error = re.search(r"cross section: (\S+) \+- (\S+) pb", output).groups()
        self.assert_agrees(float(value), float(error), expected)

    @needs("INTEGRATE_SMATRIX")
    def test_smatrix_gives_its_analytic_integral(self):
        self.assert_prints(qed_pb(10, 0.9), os.environ["INTEGRATE_SMATRIX"])

    @needs("LAMBDA")
    def test_the_lambda_gives_its_analytic_integral(self):
        self.assert_prints(qed_pb(20, 1), os.environ["LAMBDA"], "sqrt_s = 20")

    @needs("LAMBDA")
    def test_exceptions_of_the_lambda_and_of_the_library_reach_main(self):
        for line, message in ("sqrt_s = 50", "the Z cannot be left out"), ("sqrt_z = 5", "sqrt_z"):
            done = subprocess.run([os.environ["LAMBDA"], line], capture_output=True, text=True)
            self.assertEqual(done.returncode, 1)
            self.assertIn(message, done.stderr)


if __name__ == "__main__":
    unittest.main()
