import io
import json
import math
import pickle
import runpy
import subprocess

import ezdxf
import pytest
import spyrrow

import exactfit

SQUARE = exactfit.Shape([(0, 0), (4, 0), (4, 4), (0, 4)])


@pytest.fixture(scope="module")
def files(examples):
    return [examples / "plate.dxf", examples / "sheet-of-parts.svg", examples / "sheet-of-parts.svg"]


@pytest.fixture(scope="module")
def solution(examples, files):
    nest = runpy.run_path(examples / "nest.py")["nest"]
    return nest(exactfit.to_jagua(files, strip_height=200, gap=2), 2).encode()


def summary(parts):
    return sorted((round(part.shape.area, -1), len(part.shape.polygons[0]), len(part.marks)) for part in parts)


def test_drawings_go_through_spyrrow_and_come_back_as_a_cut_file(files, solution):
    audit = exactfit.audit(solution, parts=files)
    assert audit.valid and audit.margin == 2, audit
    own = [part for file in files for part in exactfit.read_parts(file)]
    for form in ("dxf", "svg"):
        assert summary(exactfit.read_parts(audit.cut_file(form).encode())) == summary(own)

    document = ezdxf.read(io.StringIO(audit.cut_file()))
    findings = document.audit()
    assert not findings.errors and not findings.fixes
    space = document.modelspace()
    assert document.units == ezdxf.units.MM
    assert {entity.dxf.layer for entity in space} == {curve.layer or "0" for part in own for curve in part.curves} | {
        mark.layer or "0" for part in own for mark in part.marks
    }
    assert {4, 5, 7, 18} <= {round(circle.dxf.radius, 7) for circle in space.query("CIRCLE")}
    bulges = [abs(bulge) for line in space.query("LWPOLYLINE") for (bulge,) in line.get_points("b") if bulge]
    assert sum(math.isclose(bulge, math.tan(math.pi / 8)) for bulge in bulges) >= 8
    assert [text.dxf.text for text in space.query("TEXT")].count("A-12") == 2


def test_the_command_writes_the_same_files(files, solution, command):
    def output(*arguments, given=None):
        return subprocess.run([command, *arguments], input=given, capture_output=True, check=True).stdout.decode()

    instance = exactfit.to_jagua(files, strip_height=200, gap=2, angles=[0, "22.5"])
    assert output("parts", *files, "--strip-height", "200", "--gap", "2", "--angles", "0,22.5") == instance + "\n"
    stored = pickle.loads(pickle.dumps(exactfit.audit(solution, parts=files)))
    assert output("audit", "-", "--parts", *files, "-f", "dxf", given=solution) == stored.cut_file()


def test_a_solution_of_spyrrow_is_judged_with_its_instance():
    item = spyrrow.Item("wedge", [(0, 0), (4, 0), (0, 3)], 3, [0, 180])
    instance = spyrrow.StripPackingInstance("wedges", 8, [item])
    config = spyrrow.StripPackingConfig(total_computation_time=2, min_items_separation=0.5, seed=0)
    layout, parts = instance.solve(config).to_json_str().encode(), instance.to_json_str().encode()
    assert exactfit.audit(layout, parts=parts, gap="0.49", tolerance="1e-4")
    assert exactfit.audit(layout, parts=parts, gap=1).too_close
    with pytest.raises(ValueError, match="its drawings with parts"):
        exactfit.audit(layout)


@pytest.mark.filterwarnings("ignore::exactfit.InputWarning")
def test_a_bad_layout_needs_force():
    placed = [{"id": "0", "rotation": 0, "translation": [x, 0]} for x in (0, 3)]
    audit = exactfit.audit(
        json.dumps({"width": 9, "placed_items": placed}).encode(), parts=[SQUARE] * 2, strip_height=4
    )
    assert [overlap.area for overlap in audit.overlaps] == [4]
    with pytest.raises(ValueError, match="force=True"):
        audit.cut_file()
    assert audit.cut_file(force=True).count("LWPOLYLINE") == 2


def test_keywords_say_how_drawings_are_read(examples):
    def count(**reading):
        return len(json.loads(exactfit.to_jagua(examples / "sheet-of-parts.svg", strip_height=200, **reading))["items"])

    assert (count(), count(no_holes=True)) == (4, 3)
    with pytest.raises(TypeError, match="layer"):
        count(layer="cut")
    with pytest.warns(exactfit.InputWarning, match="does not fit"):
        exactfit.to_jagua(SQUARE, strip_height=3)
