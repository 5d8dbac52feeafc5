"""Solids as values, and their Booleans."""

import pickle
from fractions import Fraction
from types import SimpleNamespace

import numpy
import pytest

import exactfit
from exactfit import Solid

CORNERS = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)]
TRIANGLES = [(0, 2, 1), (0, 1, 3), (0, 3, 2), (1, 2, 3)]
CUBE = Solid.cuboid((0, 0, 0), (2, 2, 2))
SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]


@pytest.mark.parametrize(
    ("tenth", "dtype", "exact"),
    [
        (0.1, numpy.float32, Fraction(13421773, 2**27)),
        (0.1, numpy.float64, Fraction(0.1)),
        (2**62 + 1, numpy.int64, 2**62 + 1),
        (2**64 - 1, numpy.uint64, 2**64 - 1),
        (Fraction(1, 10), object, Fraction(1, 10)),
        ("1/10", str, Fraction(1, 10)),
    ],
)
def test_an_array_counts_at_its_exact_value(tenth, dtype, exact):
    vertices = numpy.array([*CORNERS[:3], (0, 0, tenth)], dtype)
    assert Solid(vertices, numpy.array(TRIANGLES, numpy.uint32)).volume == Fraction(exact, 6)


def test_faces_may_be_ragged_and_their_cut_does_not_matter():
    vertices = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (1, 1, "1/3")]
    pyramid = Solid(vertices, [(3, 2, 1, 0), (0, 1, 4), (1, 2, 4), (2, 3, 4), (3, 0, 4)])
    assert (pyramid.volume, pyramid.bounds) == (Fraction(4, 9), ((0, 0, 0), (2, 2, Fraction(1, 3))))
    assert len(pyramid.to_mesh()[1]) == 6
    assert {Solid(*pyramid.to_mesh()), pyramid} == {pyramid}
    assert [pyramid.locate((1, 1, z)) for z in ("0.3", "1/3", "0.4")] == ["inside", "boundary", "outside"]


def test_faces_are_canonical():
    assert CUBE.faces[-1] == exactfit.Face((1, 0, 0), 2, [[[(2, 0, 0), (2, 2, 0), (2, 2, 2), (2, 0, 2)]]])
    assert repr(CUBE) == "<Solid: 6 faces, 8 vertices>"
    assert CUBE._repr_svg_().count("<svg") == 1


def test_maps_are_exact():
    brick = Solid.cuboid((0, 0, 0), (1, 2, 3))
    assert brick.rotated(90) == Solid.cuboid((-2, 0, 0), (0, 1, 3))
    assert brick.rotated(90, "x").translated(("1/3", 3, 0)) == Solid.cuboid(("1/3", 0, 0), ("4/3", 3, 2))
    assert brick.rotated(37, "y").volume == 6
    mirror = numpy.array([[0, 1, 0, 5], [1, 0, 0, 0], [0, 0, 2, 0], [0, 0, 0, 1]])
    assert brick.transformed(mirror) == brick.transformed(mirror[:3]) == Solid.cuboid((5, 0, 0), (7, 1, 6))
    assert brick.transformed([[1, 1, 0], [0, 1, 0], [0, 0, 1]]).bounds == ((0, 0, 0), (3, 2, 3))


def test_booleans_under_the_names_of_the_plane():
    other = CUBE.translated((1, 1, 1))
    results = [CUBE | other, CUBE & other, CUBE - other, CUBE ^ other]
    assert [result.volume for result in results] == [15, 1, 7, 14]
    functions = exactfit.union, exactfit.intersection, exactfit.difference, exactfit.xor
    assert [function(CUBE, CUBE, move=(1, 1, 1)) for function in functions] == results
    assert exactfit.union(CUBE.translated((2 * k, 0, 0)) for k in range(3)) == Solid.cuboid((0, 0, 0), (6, 2, 2))
    assert exactfit.difference(CUBE, CUBE, move=("1e-30", 0, 0)).volume == Fraction(4, 10**30)
    assert not CUBE - CUBE and (CUBE - CUBE).bounds is None
    assert exactfit.intersection(SQUARE, SQUARE, move=("1/2", 0)).area == Fraction(1, 2)


def test_anything_with_vertices_and_faces_is_an_operand():
    mesh = SimpleNamespace(vertices=CORNERS, faces=TRIANGLES)
    assert mesh & CUBE == exactfit.union(mesh) == exactfit.union([mesh, mesh]) == Solid(mesh)
    assert (mesh - CUBE).is_empty and (CUBE - mesh).volume == Fraction(47, 6)


def test_units_are_converted_to_the_first():
    inch = Solid.cuboid((0, 0, 0), (1, 1, 1), unit="in")
    in_mm = Solid.cuboid((0, 0, 0), ["25.4"] * 3, unit="mm")
    assert Solid(CUBE, unit="mm") | inch == Solid(inch, unit="mm") == in_mm
    assert Solid(CUBE, unit="mm") != CUBE


def test_convex_pieces_fill_the_solid():
    notched = CUBE - CUBE.translated((1, 1, 1))
    pieces = notched.convex_decomposition()
    assert len(pieces) > 1 and sum(piece.volume for piece in pieces) == 7
    assert exactfit.union(pieces) == notched


def test_pickles_keep_everything():
    hollow = Solid(CUBE, unit="mm") - Solid.cuboid(["1/3"] * 3, [1 + Fraction(1, 7**6000)] * 3)
    for solid in hollow, CUBE - CUBE, CUBE | CUBE.translated((2, 2, 0)):
        assert pickle.loads(pickle.dumps(solid)) == solid
    assert pickle.loads(pickle.dumps(CUBE.faces)) == CUBE.faces
    with pytest.raises(ValueError, match="newer exactfit"):
        pickle.loads(pickle.dumps(CUBE).replace(b'"format_version":1', b'"format_version":9'))


def test_a_refusal_carries_the_faces_and_the_place():
    with pytest.raises(exactfit.InvalidSolid, match="^b: .*face 0") as raised:
        exactfit.xor(CUBE, SimpleNamespace(vertices=CORNERS, faces=TRIANGLES[:3]))
    hole = pickle.loads(pickle.dumps(raised.value))
    assert (hole.defect, hole.faces, set(hole.points)) == ("hole", (0,), {(1, 0, 0), (0, 1, 0)})
    with pytest.raises(exactfit.InvalidSolid, match="^a: face 1 names vertex 4") as raised:
        exactfit.xor(SimpleNamespace(vertices=CORNERS, faces=[(0, 1, 2), (0, 1, 4)]), CUBE)
    assert (raised.value.defect, raised.value.faces) == ("no_such_vertex", (1,))


def test_shells_that_cross_need_a_rule():
    vertices, faces = CUBE.to_mesh()
    both = vertices + CUBE.translated((1, 1, 1)).to_mesh()[0], numpy.vstack([faces, numpy.add(faces, 8)])
    with pytest.raises(exactfit.InvalidSolid, match='fill="non-zero"') as raised:
        Solid(*both)
    assert (raised.value.defect, len(raised.value.faces)) == ("faces_cross", 2)
    assert CUBE.locate(raised.value.points[0]) == "boundary"
    assert [Solid(*both, fill=rule).volume for rule in ("non-zero", "even-odd")] == [15, 14]


def test_what_is_mended_is_told():
    cracked = [*CORNERS, (0, 0, "1.000001")], [*TRIANGLES[:3], (1, 2, 4)]
    with pytest.raises(exactfit.InvalidSolid, match="join=") as raised:
        Solid(*cracked)
    with pytest.warns(exactfit.InputWarning):
        assert len(Solid(*cracked, join=raised.value.closing_distance).faces) == 4
    with pytest.warns(exactfit.InputWarning, match="inside out"):
        assert Solid(CORNERS, [face[::-1] for face in TRIANGLES]).volume == Fraction(1, 6)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: exactfit.union(CUBE, SQUARE), "shape 0 is a solid and shape 1 is of the plane"),
        (lambda: exactfit.Shape(SQUARE) - CUBE, "b is a solid and a is of the plane"),
        (lambda: CUBE - SQUARE, "a is a solid and b is of the plane"),
        (lambda: CUBE | 3, "b: expected a Solid"),
        (lambda: Solid(CUBE, max_work=-1), "max_work must be"),
        (lambda: exactfit.Shape(CUBE), "found a solid"),
        (lambda: Solid(exactfit.Shape(SQUARE)), "expected a Solid, a mesh, or vertices and faces, found Shape"),
        (lambda: Solid(SQUARE, TRIANGLES), "vertex 0: a point in space has 3 coordinates, not 2"),
        (lambda: Solid([(0, 0, numpy.nan)], []), "vertex 0: `nan` is not a finite number"),
        (lambda: Solid(CORNERS, [(0, 1, -1)]), "face 0: corner 2: expected the index of a vertex, from 0, found -1"),
        (lambda: Solid(CORNERS, [(0, 1, 2.0)]), "found 2.0"),
        (lambda: exactfit.xor(CUBE, CUBE, move=(1, 1)), "for solids it needs X,Y,Z"),
        (lambda: CUBE.transformed(numpy.zeros((3, 3))), "singular"),
        (lambda: CUBE.transformed(numpy.ones((4, 4))), "last row"),
        (lambda: CUBE.transformed(numpy.eye(2)), "3 by 3"),
        (lambda: CUBE.rotated(90, "w"), "axis is one of"),
    ],
)
def test_bad_input_says_why(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_work_is_bounded():
    with pytest.raises(exactfit.TooMuchWork, match="max_work"):
        exactfit.xor(CUBE, CUBE.rotated(30), max_work=1)
