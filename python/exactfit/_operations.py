"""No-fit polygons, inner fits and offsets."""

from collections.abc import Iterable

from exactfit import _native
from exactfit._native import Answer, Shape
from exactfit._types import Fill, Geometry, Method, Number


def placed(shapes: Iterable[Geometry], argument: str = "avoid") -> list[tuple[str, Geometry]]:
    """The members of an argument that is a list of shapes, each with its name in a refusal."""
    if isinstance(shapes, str | bytes) or not isinstance(shapes, Iterable):
        raise ValueError(f"{argument} must be a list of shapes")  # noqa: TRY004 - one exception for all bad input
    return [(f"{argument}[{number}]", part) for number, part in enumerate(shapes)]


def nfp(
    fixed: Geometry,
    moving: Geometry,
    *,
    gap: Number = 0,
    tolerance: Number | None = None,
    fill: Fill | None = None,
    method: Method = "pruned",
    max_work: int | None = None,
) -> Answer:
    """The no-fit polygon: the translations of `moving` that make it overlap `fixed`, or come closer than `gap`.

    A gap is kept as `offset` keeps a distance. The method "all" runs all four, and raises RuntimeError if two differ.
    """
    keywords = {"gap": gap, "tolerance": tolerance, "fill": fill, "method": method, "max_work": max_work}
    return _native.solve("nfp", [("fixed", fixed), ("moving", moving)], keywords)


def ifp(
    container: Geometry,
    moving: Geometry,
    *,
    avoid: Iterable[Geometry] = (),
    gap: Number = 0,
    margin: Number = 0,
    tolerance: Number | None = None,
    fill: Fill | None = None,
    method: Method = "pruned",
    max_work: int | None = None,
) -> Answer:
    """The inner fit: the translations that put `moving` within `container` by `margin`, and `gap` clear of `avoid`."""
    keywords = {
        "gap": gap,
        "margin": margin,
        "tolerance": tolerance,
        "fill": fill,
        "method": method,
        "max_work": max_work,
    }
    return _native.solve("ifp", [("container", container), ("moving", moving), *placed(avoid)], keywords)


def offset(
    shape: Geometry,
    distance: Number,
    *,
    tolerance: Number | None = None,
    fill: Fill | None = None,
    max_work: int | None = None,
) -> Shape:
    """The shape grown by a distance, or shrunk by a negative one.

    Its outline never moves by less than asked, at most by `tolerance` more (by default 1% of the distance), and
    exactly as asked where an edge is parallel to an axis. The curves of a shape from `read_shape` count towards a
    given tolerance. Lines and points grow too, with round ends. Rings that cross need `fill`, as for a `Shape`.
    """
    return _native.offset(shape, distance, {"tolerance": tolerance, "fill": fill, "max_work": max_work})
