"""For mypy: the plane's functions keep their types whatever they are given, and solids give solids."""

from functools import reduce
from typing import Any

from typing_extensions import assert_type  # noqa: UP035 - Python 3.10 lacks it

import exactfit
from exactfit import Answer, Shape, Solid, SolidAnswer


def in_the_plane(shape: Shape, untyped: Any, many: list[Any]) -> None:
    assert_type(exactfit.union(), Shape)
    assert_type(exactfit.union(untyped, untyped, fill="non-zero"), Shape)
    assert_type(exactfit.union(many), Shape)
    assert_type(exactfit.union(*many), Shape)
    assert_type(exactfit.union(*[shape, shape]), Shape)
    assert_type(exactfit.union(part for part in shape.parts), Shape)
    assert_type(exactfit.union([shape, "POLYGON EMPTY"]), Shape)
    assert_type(exactfit.union(shape, "POLYGON EMPTY", [(0, 0), ("0.3", 0), (0, 1.5)]), Shape)
    assert_type(exactfit.xor([], {"type": "Polygon"}), Shape)
    assert_type(exactfit.difference(a=untyped, b=shape), Shape)
    assert_type(exactfit.nfp(untyped, untyped, gap=untyped), Answer)
    assert_type(exactfit.ifp(untyped, shape, avoid=many), Answer)
    assert_type(exactfit.offset(untyped, untyped), Shape)
    assert_type(next(exactfit.table(untyped, angles=untyped)), exactfit.Row)
    assert_type(next(exactfit.table({"a": shape, "b": "POLYGON EMPTY"}, unit="mm")), exactfit.Row)
    assert_type(reduce(exactfit.intersection, shape.parts), Shape)
    for function in exactfit.intersection, exactfit.xor:
        assert_type(function(shape, shape), Shape)


def in_space(solid: Solid, untyped: Any) -> None:
    assert_type(exactfit.union([solid, solid]), Solid)
    assert_type(exactfit.union(solid, untyped), Solid)
    assert_type(exactfit.union(*[solid, solid]), Solid)
    assert_type(exactfit.ifp(solid, solid, avoid=[solid], margin=1), SolidAnswer)
    assert_type(exactfit.relate(solid, solid).overlap, Solid)
    assert_type(next(exactfit.table([solid], angles=[(90, 0, 0)])).answer, SolidAnswer)
    assert_type(exactfit.xor(solid, untyped, move=(1, "1/3", 0.5)), Solid)
