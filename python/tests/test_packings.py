"""Tables of solids, and audits of packings."""

import json
import pickle
import shutil
import subprocess
from fractions import Fraction

import pytest

import exactfit
from exactfit import Solid

BAR = Solid.cuboid((0, 0, 0), (2, 1, 1))


def test_a_table_of_solids_by_name_or_in_a_list():
    rows = list(exactfit.table({"bar": BAR}, angles=[0, (0, 90, 0)]))
    assert [row.answer.volume for row in rows] == [16, 18, 18, 16]
    assert (rows[1].moving_angles, rows[1].moving_axes) == ((0, 90, 0), ((0, 0, -1), (0, 1, 0), (1, 0, 0)))
    assert rows[1].answer == exactfit.nfp(BAR, BAR.rotated(90, "y"))
    assert pickle.loads(pickle.dumps(rows)) == rows
    pairs = [(row.fixed, row.moving) for row in exactfit.table([BAR, BAR.to_trimesh()])]
    assert pairs == [(0, 0), (0, 1), (1, 0), (1, 1)]
    assert next(exactfit.table([BAR], angles="cube")) == exactfit.SolidRow(**vars(rows[0]) | {"fixed": 0, "moving": 0})


def test_the_rows_are_the_commands(command, examples):
    instance, angles = examples / "packing.json", "0,30,90:0:0"
    printed = subprocess.check_output([command, "table", instance, "--angles", angles]).splitlines()
    for row, line in zip(exactfit.table(instance, angles=angles), map(json.loads, printed), strict=True):
        assert exactfit.read_solid_answer(json.dumps(line).encode()) == row.answer
        assert json.loads(row.answer.to_json()).items() <= line.items()
        assert (row.fixed, row.moving) == (line["fixed"], line["moving"])
        assert list(map(str, row.moving_angles)) == line["moving_angles"]


def test_one_item_of_an_instance(examples):
    assert exactfit.read_solid(examples / "packing.json#block.obj") == exactfit.read_solid(examples / "block.obj")


def test_an_audit_gives_each_fault_exactly(examples):
    audit = exactfit.audit(examples / "packed.json")
    assert isinstance(audit, exactfit.SolidAudit) and not audit
    assert [(fault.parts, fault.volume) for fault in audit.overlaps] == [((0, 1), Fraction(16, 10**7))]
    assert [(fault.parts, fault.excess, fault.volume) for fault in audit.outside] == [((2,), Fraction(1, 4), 4)]
    assert (audit.height, audit.volume, audit.wrong_counts, audit.pieces) == (4, 96, {}, ("block.obj",) * 3)
    lenient = exactfit.audit(examples / "packed.json", tolerance="1e-6", gap=3)
    assert lenient.overlaps[0].dust
    assert [fault.squared_distance for fault in lenient.too_close] == [0, Fraction(81, 16), Fraction(81, 16)]
    assert exactfit.audit(examples / "packed.json", tolerance=1)


def test_the_audit_is_the_commands(command, examples):
    printed = subprocess.run([command, "audit", examples / "packed.json"], capture_output=True, text=True, check=False)
    assert str(exactfit.audit(examples / "packed.json")).startswith(printed.stdout.rstrip())


def test_an_audit_finds_its_files(examples, tmp_path, monkeypatch):
    monkeypatch.chdir(examples)
    audit = exactfit.audit("packed.json")
    from_bytes = exactfit.audit((examples / "packed.json").read_bytes())
    monkeypatch.chdir(tmp_path)
    assert pickle.loads(pickle.dumps(audit))._repr_svg_() == from_bytes._repr_svg_()
    moved = shutil.copy(examples / "packed.json", tmp_path)
    with pytest.raises(ValueError, match="parts names the instance"):
        exactfit.audit(moved)
    assert exactfit.audit(moved, parts=examples / "packing.json") == audit == from_bytes


def test_bad_input_says_why(examples):
    square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    for call, message in [
        (lambda: exactfit.table({"bar": BAR, "square": square}), "bar is a solid and square is of the plane"),
        (lambda: exactfit.table({"square": square, "bar": BAR}), "piece `bar`: .* found a solid"),
        (lambda: exactfit.table([BAR], angles=[(0, 90)]), "angles: expected a number, a roll"),
        (lambda: exactfit.audit(examples / "packed.json", strip_height=3), "no strip_height"),
        (lambda: exactfit.read_instance(examples / "packing.json"), "instance of solids"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
