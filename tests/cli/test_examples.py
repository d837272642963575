"""The programs of examples/c, each named by the variable that has its name in capitals."""
import math
import os
import re
import subprocess
import unittest

from harness import PB_GEV2, CommandTest


def numbers(pattern: str, output: str) -> list[float]:
    return [float(number) for number in re.findall(pattern, output)[0]]


class Examples(CommandTest):
    def test_three_steps_reach_the_reference_value(self) -> None:
        output = subprocess.check_output([os.environ["THREE_STEPS"]], text=True)
        generated, found = numbers(r"as generated: (\S+)\n.*from the momenta: (\S+)", output)
        self.assertAlmostEqual(found / generated, 1, places=8)
        value, error = numbers(r"cross section: (\S+) \+- (\S+) fb", output)
        self.assert_agrees(value, error, 605.59)

    def test_the_own_matrix_element_gives_its_analytic_integral(self) -> None:
        output = subprocess.check_output([os.environ["OWN_MATRIX_ELEMENT"]], text=True)
        value, error = numbers(r"cross section: (\S+) \+- (\S+) pb", output)
        self.assert_agrees(value, error, PB_GEV2 * math.pi / (137.036 * 10)**2 * (0.9 + 0.9**3 / 3))


if __name__ == "__main__":
    unittest.main()
