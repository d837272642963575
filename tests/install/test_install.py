"""Installs the build into a scratch folder, and uses it from there as an outsider would.

meson.build says in the environment what to install, and where its parts should arrive.
"""
import json
import math
import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
VERSION = os.environ["VERSION"]
SONAME = "libphegas.so." + VERSION.split(".")[0]
COMPILER = shlex.split(os.environ["COMPILER"])

# The cross section of client.c: 4 pi alpha^2 / 3 s, in pb.
MUON_PAIRS = 4 * math.pi / (3 * 132.507**2 * 10**2) * 0.3893793721e9


def run(*words, stdin="", **environment):
    """The output of a command that must succeed, and must not find the build's own library."""
    environment = {**os.environ, "LD_LIBRARY_PATH": "", "LC_ALL": "C", **environment}
    done = subprocess.run([str(word) for word in words], input=stdin, env=environment,
                          capture_output=True, text=True)
    if done.returncode != 0:
        raise AssertionError(f"{shlex.join(done.args)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def symbols(*arguments):
    listing = run("nm", "--defined-only", "--extern-only", *arguments)
    # Type A is the name of a version, not of anything in the code.
    return set(re.findall(r"^[0-9a-f]+ [^A] ([^@\s]+)", listing, re.MULTILINE))


class Installation(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.scratch = Path(scratch.name).resolve()
        build_dir = Path(os.environ["BUILD_DIR"])
        # `ninja uninstall` reads this log, so that of a real installation has to survive.
        log = build_dir / "meson-logs/install-log.txt"
        if log.exists():
            cls.addClassCleanup(log.write_bytes, log.read_bytes())
        run(os.environ["MESON"], "install", "-C", build_dir, "--no-rebuild",
            "--destdir", cls.scratch)
        cls.bindir, cls.libdir, cls.includedir = (
            Path(f"{cls.scratch}/{os.environ[name]}")
            for name in ("BINDIR", "LIBDIR", "INCLUDEDIR"))

    def pkg_config(self, *options):
        path = [str(self.libdir / "pkgconfig"), os.environ.get("PKG_CONFIG_PATH", "")]
        flags = shlex.split(run("pkg-config", *options, "phegas",
                                PKG_CONFIG_PATH=os.pathsep.join(path),
                                PKG_CONFIG_ALLOW_SYSTEM_CFLAGS="1",
                                PKG_CONFIG_ALLOW_SYSTEM_LIBS="1"))
        # The file names the folders of a real installation.
        moved = {"-I" + os.environ["INCLUDEDIR"]: f"-I{self.includedir}",
                 "-L" + os.environ["LIBDIR"]: f"-L{self.libdir}"}
        return [moved.get(flag, flag) for flag in flags]

    def preprocess_headers(self, option):
        return run(*COMPILER, *self.pkg_config("--cflags"), option, "-x", "c", "-",
                   stdin="#include <phegas/phegas.h>")

    def build_client(self, name, libraries):
        program = self.scratch / name
        run(*COMPILER, "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", HERE / "client.c",
            "-o", program, *self.pkg_config("--cflags"), *libraries)
        return program

    def assert_is_muon_pairs(self, value, error):
        self.assertLess(error, 2e-3 * MUON_PAIRS)
        self.assertAlmostEqual(value, MUON_PAIRS, delta=4 * error)

    def assert_client_is_right(self, output):
        version, value, error = output.split()
        self.assertEqual(version, VERSION)
        self.assert_is_muon_pairs(float(value), float(error))

    def test_the_soname_and_phegas_pc_carry_the_release(self):
        dynamic_section = run("readelf", "--dynamic", self.libdir / "libphegas.so")
        self.assertIn(f"Library soname: [{SONAME}]", dynamic_section)
        self.assertTrue((self.libdir / SONAME).is_file())
        self.assertEqual(self.pkg_config("--modversion"), [VERSION])

    def test_every_public_header_is_installed_and_reached_from_phegas_h(self):
        public = {header.name for header in (HERE.parent.parent / "include/phegas").glob("*.h")}
        reached = map(Path, self.preprocess_headers("-M").split())
        self.assertEqual({path.name for path in reached if self.includedir in path.parents}, public)

    def test_the_shared_library_exports_exactly_what_the_headers_declare(self):
        declared = set(re.findall(r"\b(phg_\w+)\s*\((?!\*)", self.preprocess_headers("-E")))
        self.assertIn("phg_version", declared)
        self.assertEqual(symbols("--dynamic", self.libdir / "libphegas.so"), declared)

    def test_the_static_library_takes_no_name_outside_its_prefix(self):
        defined = symbols(self.libdir / "libphegas.a")
        self.assertIn("phg_version", defined)
        self.assertEqual([name for name in defined if not name.startswith("phg_")], [])

    def test_a_program_builds_against_the_shared_library(self):
        program = self.build_client("shared", self.pkg_config("--libs"))
        self.assertIn(f"[{SONAME}]", run("readelf", "--dynamic", program))
        self.assert_client_is_right(run(program, LD_LIBRARY_PATH=str(self.libdir)))

    def test_a_program_builds_against_the_static_library(self):
        # Only libphegas is linked statically: Debian ships no archive of SLEEF.
        libraries = ["-l:libphegas.a" if flag == "-lphegas" else flag
                     for flag in self.pkg_config("--static", "--libs")]
        program = self.build_client("static", libraries)
        self.assertNotIn("libphegas", run("readelf", "--dynamic", program))
        self.assert_client_is_right(run(program))

    def test_the_command_runs_with_the_library_of_its_own_prefix(self):
        command = self.bindir / "phegas"
        loaded = re.search(rf"{re.escape(SONAME)} => (/.*) \(", run("ldd", command))
        self.assertTrue(loaded and Path(loaded[1]).samefile(self.libdir / SONAME))
        card = self.scratch / "muons.card"
        card.write_text("process = e- e+ > mu- mu+\nexclude = z\nsqrt_s = 10\n")
        result = json.loads(run(command, "run", card, "--json"))
        self.assert_is_muon_pairs(result["cross_section_pb"], result["error_pb"])


if __name__ == "__main__":
    unittest.main(verbosity=2)
