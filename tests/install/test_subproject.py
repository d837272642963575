#!/usr/bin/env python3
"""Builds examples/subproject, with a copy of this source tree as its Meson subproject.

That compiles the library once more, so it is a step of .ci/run and no test of Meson's.
"""
import json
import shlex
import shutil
import unittest

from outsider import (CROSS_SECTIONS, ROOT, SONAME, OutsiderTest, needed_libraries, run,
                      scratch_with_examples)


class Subproject(OutsiderTest):
    @classmethod
    def setUpClass(cls):
        scratch = scratch_with_examples()
        parent = scratch / "examples/subproject"
        shutil.copytree(ROOT, parent / "subprojects/phegas",
                        ignore=shutil.ignore_patterns(".*", "build", "build-*"))
        cls.build = scratch / "build"
        run("meson", "setup", cls.build, parent, "--force-fallback-for=phegas", "--buildtype=debug",
            "-Dphegas:avx=false", "-Dphegas:fortran=enabled", "-Dphegas:mpi=enabled")

    def introspect(self, topic):
        return json.loads(run("meson", "introspect", self.build, f"--{topic}"))

    def flags_of(self, source):
        commands = json.loads((self.build / "compile_commands.json").read_text())
        return next(shlex.split(command["command"]) for command in commands
                    if command["file"].endswith(source))

    def assert_examples_work(self, default_library):
        run("meson", "configure", self.build, f"-Dphegas:default_library={default_library}")
        run("ninja", "-C", self.build)
        for name in CROSS_SECTIONS:
            with self.subTest(name):
                self.assert_example_is_right(self.build / name)
                self.assertEqual(SONAME in needed_libraries(self.build / name),
                                 default_library == "shared")

    def test_programs_build_against_the_shared_library(self):
        self.assert_examples_work("shared")

    def test_programs_build_against_the_static_library(self):
        self.assert_examples_work("static")

    def test_the_parent_gets_libraries_and_neither_programs_nor_tests(self):
        kinds = {target["type"] for target in self.introspect("targets") if target["subproject"]}
        self.assertIn("shared library", kinds)
        self.assertNotIn("executable", kinds)
        self.assertEqual(self.introspect("tests"), [])

    def test_the_flags_of_the_library_stay_with_it(self):
        own = {"-std=c11", "-D_XOPEN_SOURCE=700", "-Wshadow", "-Wextra", "-fvisibility=hidden"}
        self.assertLessEqual(own, set(self.flags_of("lib/core/status.c")))
        parents = self.flags_of("own_matrix_element.c")
        self.assertEqual(own.intersection(parents), set())
        self.assertIn("-O0", parents)
        self.assertEqual([flag for flag in parents if flag.endswith("phegas/lib")], [])


if __name__ == "__main__":
    unittest.main(verbosity=2)
