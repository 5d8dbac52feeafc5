import ast
import json
import pickle
import re
import subprocess
from fractions import Fraction

import pytest

import exactfit


def drawing(body: str) -> bytes:
    page = 'xmlns="http://www.w3.org/2000/svg" width="200mm" height="100mm" viewBox="0 0 200 100"'
    return f'<svg {page}><g fill="none" stroke="red">{body}</g></svg>'.encode()


PLATE = '<rect width="100" height="60"/>'
WINDOW = '<rect x="10" y="10" width="20" height="20" stroke="blue"/>'


def hint(keyword: str, text: str) -> dict[str, object]:
    """The keyword argument that a message suggests."""
    found = re.search(rf'{keyword}=(True|"[^"]*"|\[[^]]*\])', text)
    assert found, text
    return {keyword: ast.literal_eval(found[1])}


def test_parts_are_those_of_the_command(examples, command):
    file = examples / "sheet-of-parts.svg"
    parts = exactfit.read_parts(file)
    printed = json.loads(subprocess.run([command, "parts", file, "-f", "json"], capture_output=True, check=True).stdout)
    assert [(part.id, part.name, part.shape.area, len(part.marks)) for part in parts] == [
        (part["id"], part["name"], Fraction(part["area"]), len(part["marks"])) for part in printed["parts"]
    ]
    assert (len(parts), parts.unit, parts[0].shape.unit, parts[0].colour) == (4, "mm", "mm", "black")
    assert [mark.text for mark in parts[0].marks if mark.text] == ["A-12"]
    assert any(curve.weights and not curve.is_mark for curve in parts[0].curves)
    assert "Gaps that were closed: 1" in parts._repr_svg_()


def test_an_instance_keeps_its_quantities(examples):
    parts = exactfit.read_parts(examples / "parts.xml")
    assert [(part.id, part.quantity) for part in parts] == [("notch", 2), ("wedge", 4)]


def test_parts_are_pickled_with_a_version(examples):
    parts = exactfit.read_parts(examples / "sheet-of-parts.svg")
    restored = pickle.loads(pickle.dumps(parts))
    assert (restored, str(restored), restored._repr_svg_()) == (parts, str(parts), parts._repr_svg_())
    restore, (version, values) = parts.__reduce__()
    with pytest.raises(ValueError, match="newer exactfit"):
        restore(version + 1, values)


def test_the_hint_for_a_gap_closes_it_in_every_reader():
    gapped = drawing('<path d="M2 0H100V60H0V0"/>')
    with pytest.raises(ValueError, match="join=") as refusal:
        exactfit.read_shape(gapped)
    join = hint("join", str(refusal.value))
    assert exactfit.read_shape(gapped, **join).area == exactfit.read_parts(gapped, **join)[0].shape.area == 6000
    assert [row.answer.area for row in exactfit.table(gapped, angles=0, **join)] == [24000]


def test_the_hints_in_notes_give_the_other_reading():
    engraved, divided = drawing(PLATE + WINDOW), drawing(PLATE + '<path d="M40 0V60"/>')
    colours = hint("colours", " ".join(exactfit.read_parts(engraved).notes))
    assert [(part.shape.area, len(part.marks)) for part in exactfit.read_parts(engraved, **colours)] == [(6000, 1)]
    split = hint("split", " ".join(exactfit.read_parts(divided).notes))
    assert [part.shape.area for part in exactfit.read_parts(divided, **split)] == [2400, 3600]
    assert len(list(exactfit.table(divided, angles=0, **split))) == 4


@pytest.mark.filterwarnings("ignore::exactfit.InputWarning")
def test_each_keyword_reaches_the_reader():
    framed = drawing(PLATE + WINDOW)
    assert [exactfit.read_shape(framed, **{key: True}).area for key in ("no_holes", "frame")] == [6000, 400]
    pixels = b'<svg xmlns="http://www.w3.org/2000/svg"><rect width="72" height="144"/></svg>'
    assert exactfit.read_shape(pixels, dpi=72, unit="in").area == 2
    assert exactfit.read_shape(pixels, file_unit="cm", unit="mm").area == 720 * 1440
    with pytest.raises(ValueError, match="colours: a colour is a name"):
        exactfit.read_parts(framed, colours="reddish")
    with pytest.raises(ValueError, match="dpi must be above 0"):
        exactfit.read_parts(pixels, dpi=0)
