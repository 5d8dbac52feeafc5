"""The statements of a certificate, as rows that a test can edit."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

Point = tuple[Fraction, ...]

OPENERS = ("operation", "cover", "clearance", "layout")
HEADINGS = (*OPENERS, "operand", "answer", "outer", "inner", "container", "zone", "part")
PLANES = ("face", "sheet")


def plus(p: Point, q: Point, times: Fraction | int = 1) -> Point:
    return tuple(a + times * b for a, b in zip(p, q, strict=True))


@dataclass(frozen=True)
class Row:
    keyword: str
    values: tuple[Fraction, ...] = ()
    name: str = ""

    @staticmethod
    def read(line: str) -> "Row":
        keyword, *words = line.split()
        name = words.pop(0) if words and words[0].isalpha() else ""
        return Row(keyword, tuple(map(Fraction, words)), name)

    @staticmethod
    def of(keyword: str, points: Iterable[Point]) -> "Row":
        return Row(keyword, tuple(value for point in points for value in point))

    def __str__(self) -> str:
        return " ".join(filter(None, [self.keyword, self.name, *map(str, self.values)]))

    def points(self, dimension: int) -> list[Point]:
        if self.keyword in HEADINGS + PLANES:
            return []
        return [self.values[k : k + dimension] for k in range(0, len(self.values), dimension)]

    def with_value(self, place: int, value: Fraction) -> "Row":
        return replace(self, values=(*self.values[:place], value, *self.values[place + 1 :]))

    def moved(self, by: Point) -> "Row":
        if self.keyword in PLANES:
            return self.with_value(3, self.values[3] + sum(self.values[k] * by[k] for k in range(3)))
        return self if self.keyword in HEADINGS else Row.of(self.keyword, (plus(p, by) for p in self.points(len(by))))


@dataclass(frozen=True)
class Statement:
    dimension: int
    rows: tuple[Row, ...]

    def text(self) -> str:
        """A certificate of this statement alone."""
        return "\n".join(["exactfit-certificate 2", f"dimension {self.dimension}", *map(str, self.rows), "end"])

    def spans(self, keyword: str) -> list[range]:
        """The rows of each thing that starts with this keyword: a body, an answer, a face, or a single row."""

        def is_within(row: Row) -> bool:
            return row.keyword not in HEADINGS if keyword in HEADINGS else keyword in PLANES and row.keyword == "ring"

        def end(start: int) -> int:
            return next((k for k in range(start + 1, len(self.rows)) if not is_within(self.rows[k])), len(self.rows))

        return [range(k, end(k)) for k, row in enumerate(self.rows) if row.keyword == keyword]

    def at(self, span: range) -> tuple[Row, ...]:
        return self.rows[span.start : span.stop]

    def points(self, span: range) -> list[Point]:
        return [point for row in self.at(span) for point in row.points(self.dimension)]

    def edited(self, span: range | int, *new: Row) -> "Statement":
        span = range(span, span + 1) if isinstance(span, int) else span
        return replace(self, rows=(*self.rows[: span.start], *new, *self.rows[span.stop :]))

    def inserted(self, place: int, *new: Row) -> "Statement":
        return self.edited(range(place, place), *new)

    def moved(self, span: range, by: Point) -> "Statement":
        return self.edited(span, *(row.moved(by) for row in self.at(span)))


def stated(text: str) -> list[str]:
    """The lines of a certificate that hold statements."""
    lines = text.splitlines()
    return lines[1 : lines.index("hints" if "hints" in lines else "end")]


def statements(text: str) -> list[Statement]:
    rows = [Row.read(line) for line in stated(text)]
    dimension = int(rows.pop(0).values[0]) if rows[0].keyword == "dimension" else 2
    starts = [k for k, row in enumerate(rows) if row.keyword in OPENERS]
    return [Statement(dimension, tuple(rows[start:end])) for start, end in pairwise([*starts, len(rows)])]
