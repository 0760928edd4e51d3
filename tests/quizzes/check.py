"""Holds the quizzes to the outside checkers that exist. Neither platform can be run here.

It needs `fftwalk` on the PATH, and `pip install text2qti moodle-xml-parser numpy`.
"""

import re
import subprocess
import tempfile
import zipfile
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np
from moodle_xml_parser import parser as moodle  # type: ignore[import-untyped]
from text2qti.config import Config  # type: ignore[import-untyped]
from text2qti.qti import QTI  # type: ignore[import-untyped]
from text2qti.quiz import Quiz  # type: ignore[import-untyped]

EXERCISES, VARIANTS = 2, 5

Shape = tuple[str, list[tuple[str, str]], str, list["Shape"]]

# Each writer makes up its own values for these.
FREE_ATTRIBUTES = {"ident", "identifier", "identifierref", "title", "href"}
FREE_FIELDS = {"original_answer_ids", "assessment_question_identifierref"}


def export(platform: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        flags = f"--seed 11 --count {EXERCISES} --variants {VARIANTS} --format {platform}"
        subprocess.run(["fftwalk", "exercises", *flags.split(), "-o", folder], check=True, capture_output=True)
        return next(Path(folder).iterdir()).read_bytes()


def spectrum(question: str) -> list[complex]:
    """NumPy's answer to a question."""
    samples = re.findall(r"x_n = \\bigl?\[(.*?)\\bigr?\]", question)[0]
    return [complex(value) for value in np.fft.fft([int(sample) for sample in samples.split(",")])]


def check_moodle() -> None:
    questions = moodle.parse_bytes(export("moodle"))["cloze"]
    assert len(questions) == EXERCISES * VARIANTS
    for question in questions:
        # The parser also takes TeX's braces for gaps, but finds no type in those.
        gaps = [gap for gap in question.gaps if gap.sub_type == "NUMERICAL"]
        parts = [part for value in spectrum(question.text_pre_parse) for part in (value.real, value.imag)]
        for gap, part in zip(gaps, parts, strict=True):
            assert [option.score for option in gap.options] == [100, 0]
            value, tolerance = map(float, gap.options[0].answer.split(":"))
            assert abs(value - part) < 1e-4 and 0 < tolerance < 0.2, gap.raw_content


def name(element: Element) -> str:
    return element.tag.split("}")[-1]


def shape(element: Element) -> Shape:
    """All but the prose and the names that are made up. Numbers count by their value."""
    text = "" if name(element) == "mattext" else (element.text or "").strip()
    if re.fullmatch(r"-?[0-9.]+", text):
        text = f"{float(text) + 0.0:.4f}"
    attributes = sorted(
        (key, "" if key in FREE_ATTRIBUTES else value) for key, value in element.items() if "schemaLocation" not in key
    )
    is_free = name(element) == "qtimetadatafield" and element[0].text in FREE_FIELDS
    return element.tag, attributes, text, [shape(child) for child in (element[:1] if is_free else element)]


def documents(package: bytes) -> dict[str, Element]:
    """The XML files of a package, by the names of their roots."""
    with zipfile.ZipFile(BytesIO(package)) as archive:
        assert archive.testzip() is None
        roots = [ElementTree.fromstring(archive.read(path)) for path in archive.namelist() if path.endswith(".xml")]
    return {name(root): root for root in roots}


def same_quiz(ours: Element, folder: Path) -> bytes:
    """Has text2qti write it, with NumPy's answers and our tolerances."""
    (folder / "graph.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    lines = ["Quiz title: The same", ""]
    for group in ours.findall(".//{*}section/{*}section"):
        lines += ["GROUP", "pick: 1", "points per question: 1", ""]
        for item in group.findall("{*}item"):
            question = item.findtext(".//{*}mattext", "")
            part, index = re.findall(r"the (real|imaginary) part of \\\(X_\{(\d+)\}", question)[0]
            value = spectrum(question)[int(index)]
            tolerance = float(item.findtext(".//{*}varlte", "")) - float(item.findtext(".//{*}varequal", ""))
            answer = f"= {value.real if part == 'real' else value.imag:.4f} +- {tolerance:.4f}"
            lines += [f"1.  Question {len(lines)} ![graph]({folder / 'graph.svg'})", "... Solution", answer, ""]
        lines += ["END_GROUP", ""]
    return bytes(QTI(Quiz("\n".join(lines), config=Config())).zip_bytes())


def paths(element: Element, start: str = "") -> set[str]:
    own = f"{start}/{element.tag}[{element.get('type', '')}]"
    return {own}.union(*(paths(child, own) for child in element))


def check_canvas() -> None:
    ours = documents(export("canvas"))
    assert len(ours["questestinterop"].findall(".//{*}item")) == EXERCISES * VARIANTS
    with tempfile.TemporaryDirectory() as folder:
        theirs = documents(same_quiz(ours["questestinterop"], Path(folder)))
    assert shape(ours["questestinterop"]) == shape(theirs["questestinterop"])
    assert paths(ours["quiz"]) <= paths(theirs["quiz"])
    assert paths(ours["manifest"]) == {path for path in paths(theirs["manifest"]) if "imsmd" not in path}


if __name__ == "__main__":
    check_moodle()
    check_canvas()
    print("The quizzes pass both checkers.")
