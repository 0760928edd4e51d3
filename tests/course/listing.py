"""The course's program gives the DFT, and so what fftwalk gives. It needs fftwalk on the PATH."""

import cmath
import json
import random
import runpy
import subprocess
import unittest
from pathlib import Path

fft = runpy.run_path(str(Path(__file__).parents[2] / "content/code/fft.py"))["fft"]


def by_definition(x: list[complex]) -> list[complex]:
    return [sum((x[n] * cmath.exp(-2j * cmath.pi * k * n / len(x)) for n in range(len(x))), 0j) for k in range(len(x))]


def by_fftwalk(x: list[complex]) -> list[complex]:
    text = ", ".join(f"{z.real}{z.imag:+}i" for z in x)
    trace = json.loads(subprocess.run(["fftwalk", "trace", text], capture_output=True, check=True).stdout)
    return [complex(*pair) for pair in trace["output"]]


class Listing(unittest.TestCase):
    def test_it_agrees_at_each_power_of_two(self) -> None:
        draw = random.Random(1965).uniform
        for power in range(8):
            x = [complex(draw(-9, 9), draw(-9, 9)) for _ in range(2**power)]
            for expected in by_definition(x), by_fftwalk(x):
                self.assertLess(max(abs(a - b) for a, b in zip(fft(x), expected, strict=True)), 1e-9)


if __name__ == "__main__":
    unittest.main()
