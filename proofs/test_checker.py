#!/usr/bin/env python3
"""Holds exactfit's results to the proved checker, which must accept each and reject each corruption of it."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path
from typing import Any

from corruptions import of_answer, of_distances
from statements import Row, Statement, stated, statements

HERE = Path(__file__).resolve().parent
STORED = HERE.parent / "tests/cases"
EXAMPLES = HERE.parent / "examples"

Command = list[str]


def box(low: list[Any], high: list[Any]) -> str:
    """A rectangle or a cuboid, as an operand."""
    if len(low) == 2:
        return "POLYGON (({0} {1}, {2} {1}, {2} {3}, {0} {3}))".format(*low, *high)
    corners = [" ".join(map(str, corner)) for corner in product(*zip(low, high, strict=True))]
    faces = ["4 0 1 3 2", "4 4 6 7 5", "4 0 4 5 1", "4 2 3 7 6", "4 0 2 6 4", "4 1 5 7 3"]
    return "\n".join(["OFF", "8 6 0", *corners, *faces, ""])


def cube(dimension: int, low: Any, high: Any) -> str:
    return box([low] * dimension, [high] * dimension)


def nest() -> str:
    """Three squares, each 1 from the other, from the sheet's edge or from a zone on all four sides."""
    square = [[0, 0], [2, 0], [2, 2], [0, 2]]
    zone = {"quality": 0, "shape": [[7, 0], [8, 0], [8, 4], [7, 4]]}
    placed = [{"item_id": 0, "transformation": {"rotation": 0, "translation": [x, 1]}} for x in (1, 4, 9)]
    return json.dumps(
        {
            "min_item_separation": 1,
            "items": [{"id": 0, "demand": 3, "shape": square}],
            "bins": [{"id": 0, "shape": [[0, 0], [12, 0], [12, 4], [0, 4]], "zones": [zone]}],
            "solution": {"layouts": [{"container_id": 0, "placed_items": placed}]},
        }
    )


def packing() -> Command:
    """A layout and its instance: two blocks, each 1 from the other or from the container's wall on all six sides."""
    poses = [{"position": [3, 3, z], "roll": 0, "pitch": 0, "yaw": 0} for z in (2, 5)]
    items = [{"name": "block.obj", "transformation": pose} for pose in poses]
    layout = {"totalHeight": 6, "itemOrigin": "AlignToCenter", "instancePath": "unused", "items": items}
    instance = {"container": {"size-x": 6, "size-y": 6}, "item-types": [{"path": BLOCK, "demand": 2}]}
    return [json.dumps(layout), "--parts", json.dumps(instance)]


SQUARE = cube(2, 0, 1)
PARABOLA = "POLYGON (({}))".format(", ".join(f"{x} {x * x}" for x in range(70)))
LOCK, KEY, BLOCK, SPIKE = (str(EXAMPLES / name) for name in ("lock.obj", "key.obj", "block.obj", "spike.off"))
# What the files of cases have none of.
OWN_PROBLEMS = [
    ["ifp", box([0, 0], [3, 2]), SQUARE, "--avoid", SQUARE, "--avoid", box([2, 0], [3, 1])],
    ["ifp", "POLYGON EMPTY", SQUARE],
    ["union", SQUARE, "POLYGON ((1 0, 2 0, 1 1))", "POLYGON ((0 1, 1 1, 0 2))"],
    ["nfp", PARABOLA, PARABOLA],
    ["nfp", LOCK, KEY],
    ["ifp", box([0, 0, 0], [3, 2, 1]), cube(3, 0, 1), "--avoid", cube(3, 0, 1)],
    *([operation, KEY, SPIKE] for operation in ("nfp", "union", "intersection", "difference", "xor")),
]
# In these every distance is just met, so the least change makes them false.
TIGHT_STEPS = [
    *(["offset", cube(dimension, 0, 4), "1", "--tolerance", "1"] for dimension in (2, 3)),
    ["offset", cube(2, 0, 4), "-1"],
    ["convert", "POLYGON ((0 0, 4 0, 4 4, 7/3 7/2, 0 4))", "--grid", "1"],
    *(["nfp", cube(dimension, 0, 2), cube(dimension, 0, 1), "--gap", "1", "--tolerance", "1"] for dimension in (2, 3)),
    ["ifp", cube(2, 0, 9), SQUARE, "--avoid", cube(2, 4, 5), "--gap", "1/2", "--margin", "1", "--grid", "1/2"],
    ["ifp", cube(3, 0, 4), cube(3, 0, 1), "--margin", "1", "--tolerance", "1"],
    ["audit", nest()],
    ["audit", *packing(), "--gap", "1", "--margin", "1"],
]


def check(text: str, *flags: str) -> subprocess.CompletedProcess[str]:
    command = [str(HERE / "exactfit-check"), *flags, "-"]
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False)


def certified(exactfit: str, command: Command) -> tuple[Any, str]:
    """A command's JSON and its certificate. An operand that is the text of a mesh or JSON goes by a file."""
    with tempfile.TemporaryDirectory() as folder:
        words = list(command)
        for k, word in enumerate(command):
            if word.startswith(("OFF", "{")):
                words[k] = f"{folder}/{k}"
                Path(words[k]).write_text(word)
        path = Path(folder, "certificate")
        run = [exactfit, *words, "--format", "json", "--certificate", str(path)]
        result = subprocess.run(run, capture_output=True, text=True, check=False)
        assert result.returncode == 0, (command, result.stderr)
        return json.loads(result.stdout), path.read_text()


def rows_of(answer: Any) -> list[str]:
    """What a certificate must say of an answer in JSON."""

    def rings(polygons: Any) -> list[list[Any]]:
        return [["ring", *(x for point in ring for x in point)] for polygon in polygons for ring in polygon]

    rows = rings(answer.get("polygons", []))
    for keyword in ("face", "sheet"):
        for face in answer.get(keyword + "s", []):
            rows += [[keyword, *face["plane"]], *rings(face["polygons"])]
    rows += [["slide", *start, *end] for start, end in answer["slides"]] + [["fit", *fit] for fit in answer["fits"]]
    return [" ".join(row) for row in rows]


def rejections(statement: Statement, most: int) -> Counter[str]:
    counts: Counter[str] = Counter()
    is_exact = statement.rows[0].keyword == "operation"
    for name, corrupted in of_answer(statement, most) if is_exact else of_distances(statement):
        verdict = check(corrupted.text())
        # It must be read, and found false.
        assert verdict.returncode == 1 and "(the statement of line 3)" in verdict.stderr, (
            f"{name}: {verdict.stderr}\n{corrupted.text()}"
        )
        counts[name] += 1
    return counts


def judge(exactfit: str, command: Command, most: int) -> Counter[str]:
    result, text = certified(exactfit, command)
    verdict = check(text, "--print")
    assert verdict.returncode == 0, (command, verdict.stderr)
    assert verdict.stdout.splitlines() == stated(text), command
    found = statements(text)
    for answer in found[-1].spans("answer") if "--gap" not in command else []:
        assert list(map(str, found[-1].at(answer[1:]))) == rows_of(result), command
    return sum((rejections(statement, most) for statement in found), Counter(["accepted"]))


def assert_refused(text: str, faults: list[tuple[str, str, str]]) -> None:
    for variant in (text, text.replace("\n", "\r\n"), text.replace("\n", " \n\n").replace(" ", "  ")):
        assert check(variant).returncode == 0
    common = [("end\n", "", "the file ends where"), ("end\n", "end\nend\n", 'expected nothing after "end"')]
    for old, new, message in [*faults, *common, (text, "", "line 1: the file ends")]:
        verdict = check(text.replace(old, new, 1))
        assert verdict.returncode == 1 and message in verdict.stderr, (new, verdict.stderr)


def test_stored_and_malformed_files() -> None:
    text = (STORED / "certificate-1.txt").read_text()
    fit = next(line for line in text.splitlines() if line.startswith("fit "))
    faults = [
        (fit + "\n", "", "the answer is not confirmed at ({}, {})".format(*Row.read(fit).values)),
        ("certificate 1", "certificate 3", 'line 1: format version "3" needs a newer checker'),
        ("certificate 1", "certificate 2", 'line 2: expected "dimension 2" or "dimension 3"'),
        ("operation ifp", "operation nfp", 'line 2: "nfp" is no operation on 3 operands'),
        ("answer ifp", "answer shape", "expected an answer of kind nfp or ifp"),
        (fit, fit + " 1", "the last point has no y"),
        (fit, fit + " 1 1", "this fit has the wrong number of points"),
        *((fit, f"fit {bad} 0", "is no integer or fraction") for bad in ("1/0", "1/-2", "0x10", "1_0", "0.5", "-")),
    ]
    assert_refused(text, faults)

    text = (STORED / "certificate-2-plane.txt").read_text()
    faults = [
        (text, "exactfit-certificate 2\ndimension 2\nend\n", "expected a statement"),
        ("dimension 2", "dimension 3", 'found "ring '),
        ("cover 1", "cover -1", "is no distance"),
        ("cover 1", "cover", 'found "cover"'),
        ("clearance nfp", "clearance xor", '"xor" is no operation on 2 operands'),
        ("inner\n", "", 'expected "inner"'),
        ("zone 2", "zone 1/2", "a zone needs one whole number"),
        ("segment 9 9 9 9", "segment 9 9", "this segment has the wrong number of points"),
        # These are false only in a later statement.
        ("segment 9 9 9 9", "segment 9 9 9 10", "the distance from a segment is not confirmed"),
        ("zone 2", "zone 1", "a part overlaps another, a zone or the outside"),
        ("part 2", "part 3", "a part overlaps another, a zone or the outside"),
    ]
    assert_refused(text, faults)

    text = (STORED / "certificate-2-solids.txt").read_text()
    faults = [
        ("fit 10 2 2\n", "", "the answer is not confirmed at (10, 2, 2)"),
        ("fit 10 2 2", "fit 10 2", "the last point has no z"),
        ("dimension 3", "dimension 2", 'found "face '),
        ("sheet 1 0 0 2", "sheet 0 0 0 0", "this sheet has no normal"),
        ("sheet 1 0 0 2", "sheet 1 0 0", "a sheet needs four numbers"),
        ("sheet 1 0 0 2\nring 2 ", f"sheet 1 0 0 2\nring {2 * 10**30 + 1}/{10**30} ", "a corner off the plane"),
    ]
    assert_refused(text, faults)


def problems(exactfit: str, path: Path) -> Iterator[Command]:
    if path.suffix == ".jsonl":
        for case in map(json.loads, path.read_text().splitlines()):
            operands = (case[key] for key in "ab")
            yield [case["op"], *(o if isinstance(o, str) else json.dumps({"polygons": o}) for o in operands)]
        return
    table = subprocess.run([exactfit, "table", str(path)], capture_output=True, check=True).stdout
    for pair in map(json.loads, table.splitlines()):
        yield ["nfp", *(f"{path}#{pair[role]}@{pair[role + '_angle']}" for role in ("fixed", "moving"))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("exactfit", help="the command under test")
    parser.add_argument("files", nargs="*", type=Path, help="cases in JSON Lines, or nesting instances")
    parser.add_argument("--most", type=int, default=3, help="how many rings, faces and so on of one answer to corrupt")
    arguments = parser.parse_args()
    sys.set_int_max_str_digits(0)
    test_stored_and_malformed_files()
    groups = [("own problems", OWN_PROBLEMS), ("tight steps", TIGHT_STEPS)]
    groups += [(path.name, list(problems(arguments.exactfit, path))) for path in arguments.files]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for name, group in groups:
            counts = sum(pool.map(lambda command: judge(arguments.exactfit, command, arguments.most), group), Counter())
            accepted = counts.pop("accepted")
            each = "; ".join(f"{what} {count}" for what, count in sorted(counts.items()))
            print(f"{name}: {accepted} accepted, and {counts.total()} corruptions rejected ({each})", flush=True)


if __name__ == "__main__":
    main()
