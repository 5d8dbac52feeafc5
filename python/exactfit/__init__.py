"""Exact geometry on rationals, in 2D and 3D: no-fit polygons and polyhedra that keep perfect fits and zero-width slides.

>>> import exactfit
>>> frame = "POLYGON ((0 0, 3 0, 3 3, 0 3), (1 1, 2 1, 2 2, 1 2))"
>>> exactfit.nfp(frame, [(0, 0), (1, 0), (1, 1), (0, 1)]).fits
[(Fraction(1, 1), Fraction(1, 1))]

A number is an int, a Fraction, a Decimal, text such as "0.1" or "22/7", or a float at its exact value. Every number
that comes back is a Fraction. Bad input raises ValueError.
"""

from exactfit._audit import Audit, Violation, audit
from exactfit._booleans import difference, intersection, union, xor
from exactfit._campaign import Campaign, campaign, campaign_test
from exactfit._cases import Case, SolidCase, generate
from exactfit._check import Fault, Report, check
from exactfit._files import Instance, Piece, read_answer, read_instance, read_shape
from exactfit._findings import Example, Finding
from exactfit._layout import Collision, Layout
from exactfit._native import (
    VERSION,
    Answer,
    InputWarning,
    InvalidSolid,
    RoundingWarning,
    Shape,
    Solid,
    SolidAnswer,
    TooMuchWork,
)
from exactfit._nesting import to_jagua
from exactfit._operations import ifp, minkowski_sum, nfp, offset
from exactfit._packing import SolidAudit, SolidViolation
from exactfit._parts import Curve, Mark, Part, Parts, read_parts
from exactfit._relation import Relation, SolidRelation, relate
from exactfit._solids import Face, read_solid, read_solid_answer
from exactfit._table import Row, SolidRow, table

__version__ = VERSION
__all__ = [
    "Answer", "Audit", "Campaign", "Case", "Collision", "Curve", "Example", "Face", "Fault", "Finding", "InputWarning",
    "Instance", "InvalidSolid", "Layout", "Mark", "Part", "Parts", "Piece", "Relation", "Report", "RoundingWarning",
    "Row", "Shape", "Solid", "SolidAnswer", "SolidAudit", "SolidCase", "SolidRelation", "SolidRow", "SolidViolation",
    "TooMuchWork", "Violation", "audit", "campaign", "campaign_test", "check", "difference", "generate", "ifp",
    "intersection", "minkowski_sum", "nfp", "offset", "read_answer", "read_instance", "read_parts", "read_shape",
    "read_solid", "read_solid_answer", "relate", "table", "to_jagua", "union", "xor",
]  # fmt: skip

# A pickle names a class by its module, so that must be one that stays.
for _name in __all__:
    if isinstance(globals()[_name], type) and globals()[_name].__module__ != __name__:
        globals()[_name].__module__ = __name__
