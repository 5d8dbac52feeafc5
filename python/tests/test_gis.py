"""Collections, fill rules, lines and WKB, as Shapely and Clipper2 have them; and Terashima's jigsaws."""

import json
import math

import pytest
import shapely

import exactfit
from exactfit import Shape

SQUARE_AND_HALF = shapely.MultiPolygon([shapely.box(0, 0, 10, 10), shapely.box(0, 5, 10, 10, ccw=False)])
FORMS = {
    "object": lambda geometry: geometry,
    "mapping": shapely.geometry.mapping,
    "geojson": shapely.to_geojson,
    "wkt": shapely.to_wkt,
    "wkb": shapely.to_wkb,
    "hex": lambda geometry: shapely.to_wkb(geometry, hex=True),
    "view": lambda geometry: memoryview(shapely.to_wkb(geometry, byte_order=0)),
    "iso": lambda geometry: shapely.to_wkb(shapely.force_3d(geometry, 7), flavor="iso"),
    "ewkb": lambda geometry: shapely.to_wkb(shapely.set_srid(shapely.force_3d(geometry), 4326), include_srid=True),
}
every_form = pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)


@every_form
def test_a_union_unites_the_members_of_a_collection(form):
    given, square = form(SQUARE_AND_HALF), Shape(shapely.box(0, 0, 10, 10))
    assert exactfit.union(given) == exactfit.union([given]) == Shape(given, fill="structure") == square
    with pytest.warns(exactfit.InputWarning, match="none cancels another"):
        assert exactfit.union(given, fill="non-zero") == square
    with pytest.raises(ValueError, match="fill=.structure. unites"):
        Shape(given)


@pytest.mark.parametrize("name", ["nfp", "ifp", "intersection", "difference", "xor"])
def test_every_operation_takes_the_rule_that_its_refusal_names(name):
    operation, other = getattr(exactfit, name), shapely.box(8, 8, 11, 11)
    with pytest.raises(ValueError, match='fill="structure"'):
        operation(SQUARE_AND_HALF, other)
    assert operation(SQUARE_AND_HALF, other, fill="structure") == operation(shapely.box(0, 0, 10, 10), other)


def test_rules_with_a_sign_take_a_list_of_paths():
    paths = [[(0, 0), (4, 0), (4, 4), (0, 4)], [(2, 0), (2, 4), (8, 4), (8, 0)]]
    assert [Shape(paths, fill=rule).area for rule in ["positive", "negative"]] == [8, 16]


def test_the_non_zero_rule_warns_where_it_cancels():
    with pytest.warns(exactfit.InputWarning, match="cancels polygons"):
        assert Shape(SQUARE_AND_HALF, fill="non-zero").area == 50


@every_form
def test_empty_members_enclose_nothing(form):
    square = shapely.box(0, 0, 2, 2)
    empties = [shapely.Polygon(), shapely.LineString(), shapely.Point(), shapely.MultiPolygon()]
    assert Shape(form(shapely.GeometryCollection([*empties, square]))) == Shape(square)


def test_empty_rings_and_foreign_members_change_nothing():
    triangle = [(0, 0), (2, 0), (0, 2)]
    given = {"type": "MultiPolygon", "coordinates": [[[]], [triangle, []]], "polygons": [], "items": 3}
    assert Shape(given) == Shape(json.dumps(given)) == Shape(triangle)


def test_a_file_may_have_one_feature_to_a_line():
    features = [{"type": "Feature", "geometry": shapely.box(x, 0, x + 1, 1).__geo_interface__} for x in [0, 5]]
    assert len(exactfit.read_shape("\n".join(map(json.dumps, features)).encode()).parts) == 2


@every_form
def test_lines_and_points_grow(form):
    given = form(shapely.GeometryCollection([shapely.LineString([(0, 0), (3, 4), (6, 8)]), shapely.Point(20, 0)]))
    grown = exactfit.offset(given, 1, tolerance="0.001")
    assert len(grown.parts) == 2 and 20 + 2 * math.pi < grown.area < 20 * 1.001 + 2 * math.pi * 1.001**2
    with pytest.warns(exactfit.InputWarning) as caught:
        assert exactfit.offset(given, -1).is_empty
    assert "it has no polygon" in str(caught[0].message)


def test_a_linear_ring_grows_to_a_frame():
    ring = shapely.LinearRing([(0, 0), (9, 0), (9, 9), (0, 9)])
    assert exactfit.offset(ring, 1) == exactfit.offset(ring.wkt, 1)
    assert exactfit.offset(ring, 1) == exactfit.offset(shapely.Polygon(ring), 1) - shapely.box(1, 1, 8, 8)


def test_a_double_of_wkb_is_its_shortest_decimal_unless_numbers_says_otherwise():
    box = shapely.box(0, 0, 0.1, 1)
    assert Shape(box.wkb) == Shape(box.wkt) != Shape(box)
    assert exactfit.read_shape(box.wkb, numbers="f64") == Shape(box)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ("CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))", "CURVEPOLYGON is a curved type"),
        (shapely.box(0, 0, 1, 1).wkb[:-1], "byte 9: .* cut off"),
        (
            shapely.MultiPolygon([shapely.box(0, 0, 1, 1), shapely.Polygon([(0, 0), (2, 2), (2, 0), (0, 2)])]),
            "polygon 1",
        ),
    ],
)
def test_a_union_names_what_it_refuses(given, cause):
    with pytest.raises(ValueError, match=f"^shape 0: .*{cause}"):
        exactfit.union(given)


def test_a_jigsaw_is_an_instance_and_its_solution_a_layout():
    halves = b"3 0 0 9 0 0 9\n3 9 0 9 9 0 9\n"
    instance = exactfit.read_instance(b"2\n9 9\n" + halves)
    assert (list(instance.pieces), instance.sheets["bin"].shape.area) == (["0", "1"], 81)
    assert len(list(exactfit.table(b"2\n9 9\n" + halves))) == 4
    assert exactfit.audit(b"1 2\n9 9\n" + halves).valid
    assert not exactfit.audit(b"1 2\n9 9\n3 0 0 9 0 0 9\n3 0 0 9 0 9 9\n").valid
