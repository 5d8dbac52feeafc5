import json
import pickle
import sys
import threading
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import numpy
import pytest
import shapely

import exactfit
from exactfit import Shape

SLOT = [(0, 0), (6, 0), (6, 6), (4, 6), (4, 2), (2, 2), (2, 6), (0, 6)]
SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]
FRAME = "POLYGON ((0 0, 6 0, 6 6, 0 6), (2 2, 4 2, 4 4, 2 4))"


@pytest.mark.parametrize("method", ["pruned", "rocha", "orbit", "slope", "star"])
def test_a_slide_comes_back_in_fractions(method):
    answer = exactfit.nfp(SLOT, SQUARE, method=method)
    assert (answer.kind, answer.slides, answer.fits, answer.area) == ("nfp", [((2, 2), (2, 6))], [], 64)
    assert {type(value) for ring in answer.polygons[0] for point in ring for value in point} == {Fraction}
    assert [answer.position(at) for at in [(2, 3), (3, 3), (3, 7)]] == ["touching", "blocked", "free"]
    assert answer.first_free((0, 3), (1, 0)) == (2, 3)


@pytest.mark.parametrize(
    ("given", "value"),
    [
        (Fraction(1, 3), Fraction(1, 3)),
        (Decimal("0.1"), Fraction(1, 10)),
        ("22/7", Fraction(22, 7)),
        (0.1, Fraction(3602879701896397, 2**55)),
        (numpy.float32(0.1), Fraction(13421773, 2**27)),
        (numpy.int64(7), 7),
        pytest.param(10**5000 + 1, 10**5000 + 1, id="long"),
    ],
)
def test_every_kind_of_number_is_exact(given, value):
    assert Shape([(0, 0), (given, 0), (0, 2)]).area == value


@pytest.mark.parametrize(
    "given",
    [
        "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))",
        [SQUARE],
        [[SQUARE]],
        numpy.array(SQUARE, dtype=float),
        shapely.box(0, 0, 2, 2),
        shapely.force_3d(shapely.box(0, 0, 2, 2)),
        shapely.GeometryCollection([shapely.MultiPolygon([shapely.box(0, 0, 2, 2)]), shapely.Polygon()]),
        {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [SQUARE]}},
        json.dumps({"type": "Polygon", "coordinates": [SQUARE]}),
    ],
)
def test_every_kind_of_geometry(given):
    assert Shape(given) == Shape(SQUARE)


def test_inner_fits_booleans_and_offsets():
    sheet, placed = shapely.box(0, 0, 7.5, 4), shapely.box(1, 0, 4, 4)
    region = exactfit.ifp(sheet, SQUARE, avoid=[placed], margin=1, gap="0.5")
    assert (region.polygons, region.fits, region.bottom_left) == ([], [(4.5, 1)], (4.5, 1))
    assert region and not exactfit.ifp(SQUARE, sheet)
    a, b = Shape(SQUARE), Shape(SQUARE).translated((1, "1/3"))
    operations = [exactfit.union, exactfit.intersection, exactfit.difference, exactfit.xor]
    assert [3 * operation(a, b).area for operation in operations] == [19, 5, 7, 14]
    assert exactfit.union().is_empty
    assert exactfit.offset(a, "-0.5").bounds == ((0.5, 0.5), (1.5, 1.5))
    assert a.rotated(33).area == 4
    assert Shape([(0, 0), (2, 2), (2, 0), (0, 2)], fill="even-odd").area == 2


def cycle():
    collection = {"type": "GeometryCollection", "geometries": []}
    collection["geometries"].append(collection)
    return collection


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ([(0, 0), (2, 2), (2, 0), (0, 2)], r"^moving: .*cross at \(1, 1\); fill="),
        ("POLYGON ((0 0, 1 NaN, 0 1))", "moving: line 1, column 18: `NaN` is not a finite number"),
        ([(0, 0), (1, float("inf")), (0, 1)], "moving: vertex 1: `inf` is not a finite number"),
        ([[(0, 0), (1, None), (0, 1)]], "ring 0: vertex 1: expected a number, found NoneType"),
        ([(0, 0), (Decimal("1e999999999"), 0), (0, 1)], "exponent"),
        ([(0, 0), ("1,5", 0), (0, 1)], "`1,5` is"),
        ([(0, 0), (1,), (0, 1)], "2 coordinates, not 1"),
        ([], "the moving part has no area"),
        (7, "expected a Shape"),
        ([(0, 0), {5, 1}, (0, 1)], "expected a point, found set"),
        ({"format_version": 2, "polygons": []}, "newer exactfit"),
        ({"type": "Circle"}, "no GeoJSON type"),
        (cycle(), "nested deeper"),
    ],
)
def test_bad_input_raises_value_error_with_its_place(given, message):
    with pytest.raises(ValueError, match=message):
        exactfit.nfp(SQUARE, given)


def test_bad_settings_raise_value_error():
    for keywords in [{"method": "best"}, {"gap": -1}, {"gap": 1, "tolerance": 0}, {"max_work": -1}]:
        with pytest.raises(ValueError, match=list(keywords)[-1]):
            exactfit.nfp(SQUARE, SQUARE, **keywords)
    with pytest.raises(exactfit.TooMuchWork):
        exactfit.nfp(SLOT, SLOT, max_work=3)


def test_shapely_gets_floats_and_a_warning_only_if_they_differ():
    kinds = [part.geom_type for part in exactfit.nfp(FRAME, SQUARE).to_shapely().geoms]
    assert kinds == ["Polygon", "Point"]
    assert shapely.geometry.shape(Shape(FRAME)).area == 32
    with pytest.warns(exactfit.RoundingWarning):
        assert Shape("POLYGON ((0 0, 0.1 0, 0 2))").to_shapely().bounds == (0, 0, 0.1, 2)
    with pytest.raises(ValueError, match="too large"):
        Shape("POLYGON ((0 0, 1e400 0, 0 2))").to_shapely()
    with pytest.warns(exactfit.InputWarning, match="only the polygons"):
        Shape(exactfit.nfp(FRAME, SQUARE))


def test_results_draw_themselves_and_survive_pickling(examples):
    answer = exactfit.nfp(Shape(SLOT, unit="mm"), Shape(SQUARE).translated(("1e-30", 0)))
    report = exactfit.check("nfp", SLOT, SQUARE, [SQUARE])
    for result in [answer, answer.shape, answer.half_turned(), report, exactfit.audit(examples / "layout.json")]:
        copy = pickle.loads(pickle.dumps(result))
        assert (copy, copy._repr_svg_()) == (result, result._repr_svg_())
        assert ElementTree.fromstring(copy._repr_svg_()).tag.endswith("svg")
    assert "1 slide: free positions" in answer.half_turned()._repr_svg_()
    assert len({answer, pickle.loads(pickle.dumps(answer))}) == 1


def test_a_pickle_of_format_version_1_keeps_opening():
    answer = pickle.loads((Path(__file__).parent / "answer-1.pickle").read_bytes())
    assert answer == exactfit.nfp(SLOT, SQUARE)


def test_a_long_call_releases_the_gil():
    comb = Shape([(0, -1), (600, -1), *((600 - k, 300 * (k % 2) + k % 7) for k in range(601))])
    operands, ticks, stop = (comb, comb.rotated(90)), [], threading.Event()

    def tick():
        while not stop.wait(0.0005):
            ticks.append(None)

    # With so long an interval, the other thread runs only if the call lets go.
    interval, thread = sys.getswitchinterval(), threading.Thread(target=tick)
    thread.start()
    sys.setswitchinterval(1000)
    try:
        before = len(ticks)
        exactfit.nfp(*operands)
        during = len(ticks) - before
    finally:
        sys.setswitchinterval(interval)
        stop.set()
        thread.join()
    assert during > 0


def test_union_takes_arguments_or_one_list_and_never_guesses():
    big, small = shapely.box(0, 0, 9, 9), [(3, 3), (4, 3), (4, 4)]
    assert exactfit.union([big, Shape(small)]) == exactfit.union(big, small) == Shape(big)
    with pytest.raises(ValueError, match="one shape or several"):
        exactfit.union([SLOT, small])


def test_a_unit_survives_every_form_of_a_shape_or_claim():
    mm, inch = Shape(SQUARE, unit="mm"), Shape(SQUARE, unit="in")
    for form in [inch, inch.to_json(), json.loads(inch.to_json()), {"type": "Feature", "geometry": inch}]:
        assert exactfit.union(mm, form).area == Fraction("50.8") ** 2
        assert [exactfit.check("union", mm, other, form).verdict for other in [mm, inch]] == ["wrong", "exact"]
