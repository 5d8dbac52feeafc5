import copy
import json
import pickle
from fractions import Fraction

import pytest

import exactfit

SHEET = [(0, 0), (9, 0), (9, 2), (0, 2)]
BRICK = [(0, 0), (3, 0), (3, 2), (0, 2)]


def test_a_layout_refuses_a_part_that_breaks_a_rule():
    layout = exactfit.Layout(SHEET, gap=1)
    first = layout.add(BRICK, (0, 0))
    with pytest.raises(exactfit.Collision) as refusal:
        layout.add(BRICK, ("3.5", 0))
    violation = refusal.value.violation
    assert (violation.kind, violation.parts, violation.squared_distance) == ("too_close", (0, 1), Fraction(1, 4))
    assert (layout.bottom_left(BRICK), layout.part_at((1, 1)), layout.area, layout.length) == ((4, 0), first, 6, 3)
    assert layout.remove(first) == exactfit.Shape(BRICK)
    with pytest.raises(ValueError, match="no part 0"):
        layout.remove(first)


def test_a_placed_part_is_judged_later():
    layout = exactfit.Layout(SHEET, forbid=[[(8, 0), (9, 0), (9, 2), (8, 2)]])
    for at in [(0, 0), ("2.9", 0), (6, 0)]:
        layout.place(BRICK, at)
    found = [(violation.kind, violation.parts, violation.area) for violation in layout.violations()]
    assert sorted(found) == [("in_zone", (2,), 2), ("overlap", (0, 1), Fraction(1, 5))]


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda layout: pickle.loads(pickle.dumps(layout))])
def test_a_copy_keeps_the_numbers_and_is_edited_alone(duplicate):
    layout = exactfit.Layout(SHEET, gap=1)
    layout.remove(layout.add(BRICK, (0, 0)))
    layout.add(BRICK, (3, 2), 180)
    other = duplicate(layout)
    assert (other.parts, other.add(BRICK, other.bottom_left(BRICK))) == ({1: exactfit.Shape(BRICK)}, 2)
    assert (list(layout.parts), other.length) == ([1], 7)


def one_brick(rotation, at, **more):
    item = {"id": "brick", "demand": 1, "shape": BRICK, "allowed_orientations": None, "rotation_step": 45}
    placed = {"item_id": "brick", "transformation": {"rotation": rotation, "translation": at}}
    solution = {"strip_width": 20, "layout": {"placed_items": [placed]}}
    return json.dumps({"strip_height": 10, "items": [item], "solution": solution, **more}).encode()


def test_the_margin_is_the_files_separation_unless_one_is_given():
    file = one_brick(0, (1.5, 3), min_item_separation=2)
    audit = exactfit.audit(file)
    found = [(fault.kind, fault.squared_distance) for fault in audit.too_close]
    assert (audit.margin, found) == (2, [("too_near_edge", Fraction(9, 4))])
    assert 'margin="0" lets parts touch' in str(audit)
    assert audit == exactfit.audit(file, margin=None) == pickle.loads(pickle.dumps(audit))
    assert "Bad layout" in pickle.loads(pickle.dumps(audit))._repr_svg_()
    for margin in [0, "0", "1.5"]:
        audit = exactfit.audit(file, margin=margin)
        assert (audit.valid, audit.margin) == (True, Fraction(margin))


def test_the_suggested_tolerance_makes_dust_of_a_noisy_angle():
    file = one_brick(-45.000015, (5, 5))
    audit = exactfit.audit(file)
    assert (audit.valid, audit.suggested_tolerance) == (False, Fraction("0.000003"))
    assert 'tolerance="0.000003" makes dust of every fault' in str(audit)
    eased = exactfit.audit(file, tolerance=audit.suggested_tolerance)
    assert (eased.valid, eased.suggested_tolerance) == (True, None)
