"""Fetches the sources of CMSIS-DSP and KISS FFT through their package managers, and calls their real code."""

import ctypes
import re
import subprocess
import sys
import tarfile
from dataclasses import dataclass
from pathlib import Path

Words = list[tuple[int, int]]

CMSIS_PACKAGE = "cmsisdsp==1.10.3"
CMSIS_FILES = ["CommonTables/arm_common_tables", "CommonTables/arm_const_structs"] + [
    f"TransformFunctions/arm_{name}" for name in ["bitreversal", "bitreversal2"]
]
CMSIS_FILES_OF_TYPE = ["BasicMathFunctions/arm_shift"] + [
    f"TransformFunctions/arm_{name}" for name in ["cfft", "cfft_init", "cfft_radix4", "rfft", "rfft_init"]
]


def fetch_cmsis(folder: Path) -> Path:
    download = ["download", "--quiet", "--no-deps", "--no-binary", "cmsisdsp", "--dest", str(folder), CMSIS_PACKAGE]
    subprocess.run([sys.executable, "-m", "pip", *download], check=True)
    return unpack(next(folder.glob("cmsisdsp-*.tar.gz")))


def fetch_kiss(folder: Path) -> Path:
    """Debian's binary package has only floats. Its lists of sources are kept apart from the system's."""
    parts, lists = folder / "sources", folder / "lists"
    parts.mkdir()
    (lists / "partial").mkdir(parents=True)
    system = Path("/etc/apt")
    for path in [*system.glob("sources.list"), *system.glob("sources.list.d/debian.*")]:
        (parts / path.name).write_text(re.sub(r"(?m)^(Types: )?deb\b(?!-)", r"\1deb-src", path.read_text()))
    settings = {"Etc::SourceList": "/dev/null", "Etc::SourceParts": parts, "State::Lists": lists, "Cache": folder}
    apt = ["apt-get", "-qq", *(f"-oDir::{key}={value}" for key, value in settings.items())]
    subprocess.run([*apt, "update"], check=True)
    subprocess.run([*apt, "source", "--download-only", "kissfft"], cwd=folder, check=True)
    return unpack(next(folder.glob("kissfft_*.orig.tar.*")))


def unpack(archive: Path) -> Path:
    with tarfile.open(archive) as tar:
        tar.extractall(archive.parent, filter="data")
        return archive.parent / Path(tar.getnames()[0]).parts[0]


def compile_library(path: Path, lines: list[str], folders: list[Path]) -> ctypes.CDLL:
    flags = ["-shared", "-fPIC", "-O1", "-fwrapv", "-fno-strict-aliasing", "-w", *(f"-I{it}" for it in folders)]
    subprocess.run(["cc", *flags, "-xc", "-", "-lm", "-o", path], input="\n".join(lines), text=True, check=True)
    return ctypes.CDLL(str(path))


def build_cmsis(source: Path, has_dsp: bool) -> ctypes.CDLL:
    """With `has_dsp`, the Cortex-M4's instructions are CMSIS-DSP's own stand-ins for them."""
    files = CMSIS_FILES + [f"{name}_{kind}" for name in CMSIS_FILES_OF_TYPE for kind in ["q15", "q31"]]
    lines = ["#define __GNUC_PYTHON__", '#include "dsp/none.h"', "#define ARM_MATH_DSP" if has_dsp else ""]
    lines += [f'#include "{name}.c"' for name in files]
    folders = [source / name for name in ["Include", "PrivateInclude", "Source"]]
    return compile_library(source / f"cmsis-{has_dsp}.so", lines, folders)


def build_kiss(source: Path, bits: int) -> ctypes.CDLL:
    lines = [f"#define FIXED_POINT {bits}", '#include "kiss_fft.c"', '#include "kiss_fftr.c"']
    return compile_library(source / f"kiss-{bits}.so", lines, [source])


@dataclass
class Library:
    code: ctypes.CDLL
    bits: int
    is_real: bool
    is_cmsis: bool

    def transform(self, words: Words, size: int, inverse: bool) -> Words:
        takes_reals, gives_reals = self.is_real and not inverse, self.is_real and inverse
        array = (ctypes.c_int16 if self.bits == 16 else ctypes.c_int32) * (2 * size + 2)
        given = array(*(part for word in words for part in word[: 1 if takes_reals else 2]))
        result = array()
        if self.is_cmsis:
            instance, kind = ctypes.create_string_buffer(256), f"q{self.bits - 1}"
            if self.is_real:
                assert self.code[f"arm_rfft_init_{kind}"](instance, size, inverse, 1) == 0
                self.code[f"arm_rfft_{kind}"](instance, given, result)
            else:
                assert self.code[f"arm_cfft_init_{kind}"](instance, size) == 0
                self.code[f"arm_cfft_{kind}"](instance, given, inverse, 1)
                result = given
        else:
            name = "kiss_fftr" if self.is_real else "kiss_fft"
            allocate = self.code[f"{name}_alloc"]
            allocate.restype = ctypes.c_void_p
            plan = ctypes.c_void_p(allocate(size, inverse, None, None))
            self.code[f"{name}i" if gives_reals else name](plan, given, result)
        if gives_reals:
            return [(result[n], 0) for n in range(size)]
        return [(result[2 * k], result[2 * k + 1]) for k in range(size // 2 + 1 if takes_reals else size)]


def build_all(folder: Path) -> dict[str, Library]:
    """By the names that `--fixed` has for them."""
    cmsis, kiss = fetch_cmsis(folder), fetch_kiss(folder)
    plain, dsp = build_cmsis(cmsis, False), build_cmsis(cmsis, True)
    short = build_kiss(kiss, 16)
    libraries = {
        "kiss-16": Library(short, 16, False, False),
        "kiss-32": Library(build_kiss(kiss, 32), 32, False, False),
        "kiss-rfft-16": Library(short, 16, True, False),
    }
    for stem, is_real in [("cmsis", False), ("cmsis-rfft", True)]:
        for ending, code, bits in [("q15", plain, 16), ("q15-dsp", dsp, 16), ("q31", plain, 32)]:
            libraries[f"{stem}-{ending}"] = Library(code, bits, is_real, True)
    return libraries
