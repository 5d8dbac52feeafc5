"""Testing an engine on generated cases, here or on a cluster."""

import os
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from exactfit import _native
from exactfit._cases import Given, choice
from exactfit._engines import Engine, Function
from exactfit._findings import Example, Finding, fields
from exactfit._ordered import Client, check_wanted, in_order
from exactfit._types import Coordinates, Names, Number, count, names, seconds

# Tasks start at multiples of this, whatever runs them.
CASES_PER_TASK = 500
VERDICTS = "exact", "within_tolerance", "wrong", "unsupported"
Group = tuple[str, str]
"""A kind of failure and an operation."""


@dataclass
class Campaign:
    """What a campaign has found. It is true if no case was wrong, but for those in the baseline."""

    counts: dict[str, int] = field(default_factory=lambda: dict.fromkeys(VERDICTS, 0))
    groups: Counter[Group] = field(default_factory=Counter)
    """How many cases failed, by kind and operation."""
    findings: list[Finding] = field(default_factory=list, repr=False)
    """The first 100,000 failed cases, in order. A journal keeps them all."""
    examples: dict[Group, list[Example]] = field(default_factory=dict, repr=False)
    """The first failures of each group that are not in the baseline, shrunk."""
    known: int = 0
    """How many of the wrong cases are in the baseline."""
    failures: str = field(default="", repr=False, compare=False)
    """The text of a baseline that has all these failures."""

    def __bool__(self) -> bool:
        return self.counts["wrong"] == self.known

    def __str__(self) -> str:
        totals = ", ".join(f"{number} {verdict.replace('_', ' ')}" for verdict, number in self.counts.items())
        rows = (f"{kind:<21}{op:<14}{number:>7}" for (kind, op), number in sorted(self.groups.items()))
        known = [f"Of the wrong ones, {self.known} are in the baseline"] if self.known else []
        return "\n".join([f"Cases: {sum(self.counts.values())}; {totals}", *known, *rows])


def steps(engine: Engine, keywords: dict[str, Any]) -> _native.Campaign:
    return _native.Campaign(keywords, engine.description(), check_wanted)


# These two are the tasks. Each depends on its arguments alone, so it may run anywhere, or twice.


def examine(engine: Engine, keywords: dict[str, Any], ids: tuple[int, int]) -> str:
    return steps(engine, keywords).examine(*ids)


def shrink(engine: Engine, keywords: dict[str, Any], kind: str, finding: str) -> tuple[str, Example]:
    shrunk, summary, picture, markdown = steps(engine, keywords).shrink(kind, finding)
    return kind, Example(*fields(*shrunk), summary, picture, markdown)


def campaign(
    engine: Function | Sequence[str],
    cases: int = 1000,
    *,
    seed: int = 0,
    op: Names = (),
    family: Names = (),
    coordinates: Coordinates = "f64",
    max_coordinate: Number | None = None,
    simple: bool = False,
    convex: bool = False,
    vertices: int | None = None,
    parts: Given | None = None,
    solids: bool = False,
    tolerance: Number | None = None,
    relative_tolerance: Number | None = None,
    arc_tolerance: Number | None = None,
    waive: Names = (),
    baseline: str | os.PathLike[str] | None = None,
    timeout: float | None = None,
    examples: int = 1,
    shrink_time: float | None = None,
    journal: str | os.PathLike[str] | None = None,
    client: Client | None = None,
) -> Campaign:
    """Checks an engine's answer to each generated case, and shrinks the first `examples` failures of each kind.

    The engine is a function of an operation's name and two Shapes. It returns any geometry, or None for what it does
    not do. With a `timeout` in seconds it runs in a process of its own, so that a crash or a hang is a finding too.
    A list of words is a program that speaks the protocol of `exactfit campaign`.

    For "offset" the function gets a Shape and the distance. For "relate" it returns whether the two Shapes overlap.
    With `solids` it gets two Solids, and returns a mesh or a pair of vertices and faces. `generate` describes the cases.

    The failures in a `baseline` file are counted, but are not shrunk and leave the result true.

    Counts bound the shrinking, so every machine finds the same examples, unless `shrink_time` in seconds ends it sooner.

    The work goes to a Dask `client` if there is one; the result is the same. With a `journal` file, the same call
    resumes a campaign that was stopped, and a larger number of cases extends it.
    """
    runner = Engine.of(engine, timeout)
    form = {"max_coordinate": max_coordinate, "simple": simple, "convex": convex, "vertices": vertices}
    keywords = choice(seed, op, family, parts, coordinates=coordinates, solids=solids, **form)
    keywords |= {"tolerance": tolerance, "relative_tolerance": relative_tolerance, "waive": names(waive)}
    keywords |= {"cases": count("cases", cases), "examples": count("examples", examples)}
    keywords |= {"shrink_time": seconds("shrink_time", shrink_time), "arc_tolerance": arc_tolerance}
    run = partial(in_order, client=client, use_threads=runner.is_process)

    record, tasks = steps(runner, keywords | {"baseline": baseline}).open(journal or None, CASES_PER_TASK)
    with closing(record), closing(run(partial(examine, runner, keywords, ids) for ids in tasks)) as batches:
        for batch in batches:
            record.add(batch)
    groups = Counter({(kind, op): number for kind, op, number in record.groups()})
    found = Campaign(dict(record.counts()), groups, [Finding(*fields(*finding)) for finding in record.findings()])
    new, found.failures = record.failures()
    found.known = found.counts["wrong"] - new
    for kind, example in run(partial(shrink, runner, keywords, *first) for first in record.first_findings()):
        found.examples.setdefault((kind, example.op), []).append(example)
    return found


def campaign_test(engine: Function | Sequence[str], cases: int = 1000, **settings: Any) -> Callable[[], None]:
    """A test for pytest, which runs `campaign` with these arguments: `test_mine = exactfit.campaign_test(mine)`.

    It fails with the shrunk examples if any case is wrong and not in the `baseline`.
    """

    def test() -> None:
        __tracebackhide__ = True
        found = campaign(engine, cases, **settings)
        if not found:
            examples = (str(example) for group in found.examples.values() for example in group)
            raise AssertionError("\n\n".join([str(found), *examples]))

    return test
