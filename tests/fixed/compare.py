"""Compares fftwalk with the real CMSIS-DSP and KISS FFT, bit for bit.

It needs `fftwalk` on the PATH, a C compiler, pip and Debian's apt. An argument gives another seed.
"""

import json
import math
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from libraries import Library, Words, build_all

KISS_SIZES = [*range(1, 33), 45, 49, 60, 77, 100, 125, 128, 131, 210, 243, 256, 360, 512, 625, 1000, 1024]


def sizes(library: Library) -> list[int]:
    if library.is_cmsis:
        return [(2 if library.is_real else 1) << power for power in range(4, 13)]
    return [2 * size for size in KISS_SIZES] if library.is_real else KISS_SIZES


def inputs(dice: random.Random, count: int, bits: int, is_real: bool) -> Iterator[Words]:
    """Any words at all, then only the largest and the smallest, and then a square wave, which is the worst."""
    one = 1 << (bits - 1)
    for pool in (range(-one, one), [-one, -one + 1, one - 1]):
        yield [(dice.choice(pool), 0 if is_real else dice.choice(pool)) for _ in range(count)]
    step = math.tau * dice.randrange(count) / count
    parts = ([one - 1 if wave(step * n) > 0 else -one for n in range(count)] for wave in [math.cos, math.sin])
    yield [(re, 0 if is_real else im) for re, im in zip(*parts, strict=True)]


def by_fftwalk(name: str, words: Words, inverse: bool) -> tuple[Words, int]:
    """The output, and the number of overflows."""
    command = ["fftwalk", "trace", "-", "--fixed", name, *(["--inverse"] if inverse else [])]
    text = ", ".join(f"{re}{im:+}j" for re, im in words)
    lines = subprocess.run(command, input=text, text=True, capture_output=True, check=True).stdout.splitlines()
    trace = json.loads("".join(line for line in lines if not line.startswith('{"type"')))
    return [(re, im) for re, im in trace["output"]], trace["overflows"]


def compare(name: str, library: Library, dice: random.Random) -> None:
    runs = overflowing = 0
    for size in sizes(library):
        for inverse in [False, True]:
            count = size // 2 + 1 if library.is_real and inverse else size
            for words in inputs(dice, count, library.bits, library.is_real and not inverse):
                output, overflows = by_fftwalk(name, words, inverse)
                assert output == library.transform(words, size, inverse), f"{name}, {size} points, {inverse=}"
                runs, overflowing = runs + 1, overflowing + (overflows > 0)
    print(f"{name}: {runs} transforms are equal, and {overflowing} of them overflow")


def main() -> None:
    dice = random.Random(int(sys.argv[1]) if len(sys.argv) > 1 else 1)
    with tempfile.TemporaryDirectory() as folder:
        for name, library in build_all(Path(folder)).items():
            compare(name, library, dice)


if __name__ == "__main__":
    main()
