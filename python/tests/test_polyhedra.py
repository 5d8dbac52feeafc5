"""No-fit polyhedra, inner fits, offsets, sums and relations."""

import json
import pickle
import subprocess
from fractions import Fraction

import pytest
import trimesh

import exactfit
from exactfit import Face, Solid


def box(*size):
    return Solid.cuboid((0, 0, 0), size)


CUBE = box(1, 1, 1)
SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]


@pytest.fixture(scope="module")
def files(examples):
    """A block with a slot, a bore and a cavity, and the cube that just fits each."""
    return examples / "lock.obj", examples / "key.obj"


@pytest.fixture(scope="module")
def answer(files):
    return exactfit.nfp(*map(exactfit.read_solid, files))


def test_every_tight_place_is_kept(answer):
    assert (answer.kind, answer.volume, answer.lowest) == ("nfp", 16 * 8 * 8, None)
    assert answer.solid == Solid.cuboid((-2, -2, -2), (14, 6, 6)) and answer.faces == answer.solid.faces
    assert [(sheet.normal, sheet.offset) for sheet in answer.sheets] == [((1, 0, 0), 2)]
    assert (answer.slides, answer.fits) == ([((6, 2, -2), (6, 2, 6))], [(10, 2, 2)])
    assert [answer.position((x, 2, 2)) for x in (9, 10, 15)] == ["blocked", "touching", "free"]
    assert answer.first_free((7, 2, 2), (1, 0, 0)) == (10, 2, 2)
    assert answer.nearest_free((7, 2, "1/3")) == (6, 2, Fraction(1, 3))


def test_the_command_and_both_methods_agree(answer, files, command):
    lock, key = map(exactfit.read_solid, files)
    assert {answer, exactfit.nfp(key, lock, method="all").reflected()} == {answer}
    printed = subprocess.check_output([command, "nfp", *files, "--format", "json"])
    assert json.loads(answer.to_json()) == json.loads(printed)


def test_a_pickle_keeps_the_answer_and_its_picture(answer):
    for stored in answer, exactfit.ifp(Solid(box(3, "7/3", 1), unit="mm"), CUBE), exactfit.ifp(CUBE, box(2, 1, 1)):
        opened = pickle.loads(pickle.dumps(stored))
        assert (opened, opened.to_json()) == (stored, stored.to_json())
        assert exactfit.read_solid_answer(stored.to_json().encode()) == stored
        assert "Moving part: moving" in opened._repr_svg_()
    restore, (_, state) = answer.__reduce__()
    with pytest.raises(ValueError, match="newer exactfit"):
        restore(2, state)


def test_a_format_that_drops_tight_places_says_so(answer, tmp_path):
    assert b"\ng exactfit_slides\n" in answer.to_bytes("obj")
    answer.write(tmp_path / "answer.svg")
    assert (tmp_path / "answer.svg").read_text(encoding="utf-8") == answer._repr_svg_()
    with pytest.warns(exactfit.RoundingWarning, match=r"drops the sheets \(1\), slides \(1\) and fits \(1\)"):
        assert exactfit.read_solid(answer.to_bytes("stl")) == answer.solid


def test_inner_fits():
    tray = exactfit.ifp(box(3, 2, 1), CUBE.to_trimesh())
    assert tray.sheets == [Face((0, 0, 1), 0, [[[(0, 0, 0), (2, 0, 0), (2, 1, 0), (0, 1, 0)]]])]
    assert tray and not tray.solid and not exactfit.ifp(CUBE, box(2, 1, 1))
    assert exactfit.ifp(box(1, 1, 3), CUBE, avoid=[CUBE]).lowest == (0, 0, 1)
    assert exactfit.ifp(box(3, 3, 3), CUBE, margin=1, tolerance=1).fits == [(1, 1, 1)]


def test_gaps_and_offsets_are_exact_between_faces():
    assert exactfit.nfp(CUBE, CUBE, gap="0.5", tolerance=1).first_free((0, 0, 0), (0, 0, 1)) == (0, 0, Fraction(3, 2))
    assert exactfit.offset(trimesh.creation.box((4, 4, 4)), -1, tolerance=1) == Solid.cuboid([-1] * 3, [1] * 3)


def test_sums_in_both_dimensions():
    assert exactfit.minkowski_sum(Solid(CUBE, unit="mm"), box(1, 2, 3)) == Solid(box(2, 3, 4), unit="mm")
    assert exactfit.minkowski_sum(SQUARE, SQUARE).bounds == ((0, 0), (2, 2))


def test_relations_in_both_dimensions():
    assert exactfit.relate(CUBE, CUBE, (2, 0, 0)).position == "free"
    assert exactfit.relate(CUBE, CUBE, (1, 1, 1)).points == [(1, 1, 1)]
    assert exactfit.relate(CUBE, CUBE, (1, 1, 0)).segments == [((1, 1, 0), (1, 1, 1))]
    assert exactfit.relate(CUBE, CUBE, (1, 0, 0)).patches == CUBE.faces[-1:]
    same = pickle.loads(pickle.dumps(exactfit.relate(CUBE, CUBE)))
    assert (same.position, same.overlap, CUBE.locate(same.witness)) == ("blocked", CUBE, "inside")
    flat = exactfit.relate(SQUARE, SQUARE, (1, 0))
    assert (flat.position, flat.segments) == ("touching", [((1, 0), (1, 1))])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: exactfit.ifp(CUBE, CUBE, avoid=[SQUARE]), r"container is a solid and avoid\[0\] is of the plane"),
        (lambda: exactfit.relate(SQUARE, CUBE), "moving is a solid and fixed is of the plane"),
        (lambda: exactfit.relate(CUBE, CUBE, (1, 1)), "at: a point in space has 3 coordinates"),
        (lambda: exactfit.nfp(CUBE, CUBE - CUBE), "no volume"),
        (lambda: exactfit.nfp(CUBE, CUBE, method="orbit"), 'method="rocha"'),
        (lambda: exactfit.union(exactfit.nfp(CUBE, CUBE)), "its `solid` is"),
        (lambda: exactfit.check("nfp", CUBE, CUBE, []), "claim: expected a mesh"),
    ],
)
def test_bad_input_says_why(call, message):
    with pytest.raises(ValueError, match=message):
        call()
