"""The package and the command give the same."""

import json
import subprocess
import sys
import warnings
from fractions import Fraction

import pytest

import exactfit

FRAME = "POLYGON ((0 0, 3 0, 3 3, 0 3), (1 1, 2 1, 2 2, 1 2))"
EMPTY_ANSWERS = """
import json, sys
for line in sys.stdin:
    print(json.dumps({"id": json.loads(line)["id"], "polygons": []}), flush=True)
"""


def run(command, *words):
    return subprocess.run([command, *map(str, words)], capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    "name, operator", [("union", "__or__"), ("intersection", "__and__"), ("difference", "__sub__"), ("xor", "__xor__")]
)
def test_set_operators(name, operator):
    a, b = exactfit.Shape(FRAME), exactfit.Shape([(1, 1), (5, 1), (1, 5)])
    assert getattr(a, operator)(b) == getattr(exactfit, name)(a, b)


def test_a_fill_rule_that_changes_a_valid_shape_warns(command):
    with pytest.warns(exactfit.InputWarning, match="changes its holes"):
        shape = exactfit.Shape(FRAME, fill="non-zero")
    done = run(command, "convert", FRAME, "--fill", "non-zero", "-f", "json")
    assert (shape.area, shape) == (9, exactfit.Shape(done.stdout)) and "changes its holes" in done.stderr


def test_curves_and_a_gap_share_one_tolerance(command, examples):
    files = [examples / "plate.dxf", examples / "tab.svg"]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", exactfit.InputWarning)
        plate, tab = (exactfit.read_shape(file, tolerance="0.03", unit="mm") for file in files)
    done = run(command, "nfp", *files, "--gap", 2, "--tolerance", "0.1", "-f", "json")
    assert exactfit.nfp(plate, tab, gap=2, tolerance="0.1") == exactfit.read_answer(done.stdout.encode())
    with pytest.warns(exactfit.InputWarning, match="already err by"):
        exactfit.nfp(plate, tab, gap=2, tolerance="0.01")


def test_table_rows_have_the_exact_turns(command, examples):
    lines = run(command, "table", examples / "parts.xml", "--angles", "0,30").stdout.splitlines()
    for row, line in zip(exactfit.table(examples / "parts.xml", angles=[0, 30]), map(json.loads, lines), strict=True):
        assert row.answer == exactfit.read_answer(json.dumps(line).encode())
        for (cos, sin), angle in [(row.fixed_cos_sin, row.fixed_angle), (row.moving_cos_sin, row.moving_angle)]:
            assert cos**2 + sin**2 == 1 and abs(sin - Fraction(angle, 60)) < 1e-10


def test_a_failure_shrinks_to_the_same_example(command, tmp_path):
    engine = [sys.executable, "-c", EMPTY_ANSWERS]
    run(command, "campaign", "-n", 3, "--op", "union", "-o", tmp_path, "--", *engine)
    [case] = [json.loads(path.read_text()) for path in tmp_path.glob("findings/*/case.json")]
    [[example]] = exactfit.campaign(engine, 3, op="union").examples.values()
    assert (example.a, example.b) == (exactfit.Shape(case["a"]), exactfit.Shape(case["b"]))


def test_all_methods_give_the_answer():
    peg = [(0, 0), (1, 0), (1, 1), (0, 1)]
    assert exactfit.nfp(FRAME, peg, method="all").fits == [(1, 1)]
