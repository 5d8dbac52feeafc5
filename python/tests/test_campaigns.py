import json
import os
import pickle
import select
import signal
import subprocess
import sys
import time
from functools import partial

import cloudpickle
import pytest

import exactfit

SLOT = [(0, 0), (6, 0), (6, 6), (4, 6), (4, 2), (2, 2), (2, 6), (0, 6)]
SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]


@pytest.fixture(autouse=True)
def functions_travel_by_value():
    """This module cannot be imported by its name in another process."""

    cloudpickle.register_pickle_by_value(sys.modules[__name__])


def right(op, a, b):
    return getattr(exactfit, op)(a, b)


def loses_slides_and_fits(op, a, b):
    return right(op, a, b).polygons


def test_check_gives_a_verdict_with_a_witness():
    box = [(-2, -2), (6, -2), (6, 6), (-2, 6)]
    report = exactfit.check("nfp", SLOT, SQUARE, box)
    [fault] = report.faults
    assert (bool(report), fault.kind, fault.witness[0], fault.truth) == (False, "lost_slide", 2, "touching")
    assert exactfit.check("nfp", SLOT, SQUARE, {"polygons": [[box]], "slides": [[(2, 6), (2, 2)]]}).verdict == "exact"
    assert exactfit.check("nfp", SLOT, SQUARE, [(-2.001, -2), *box[1:]], tolerance="0.01", waive="slides")
    assert "invalid_ring" in [fault.kind for fault in exactfit.check("xor", SLOT, [], [*box[::2], *box[1::2]]).faults]


def test_generate_gives_the_cases_of_the_command(command):
    arguments = [command, "generate", "-n", "30", "--seed", "7", "--coordinates", "rational"]
    lines = map(json.loads, subprocess.run(arguments, capture_output=True, check=True).stdout.splitlines())
    for case, line in zip(exactfit.generate(30, seed=7, coordinates="rational"), lines, strict=True):
        assert (case.id, case.op, case.family, case.a) == (
            line["id"],
            line["op"],
            line["family"],
            exactfit.Shape(line["a"]),
        )
        assert json.loads(case.expect.to_json()) == line["expect"]
    with pytest.raises(ValueError, match="family is one of"):
        exactfit.generate(family="teapots")


@pytest.mark.parametrize("coordinates", ["f64", "f32", "integer", "rational"])
def test_a_right_function_passes(coordinates):
    found = exactfit.campaign(right, 60, coordinates=coordinates)
    assert (bool(found), found.counts["exact"]) == (True, 60)


def test_a_faulty_function_is_caught_and_shrunk():
    found = exactfit.campaign(loses_slides_and_fits, 60, op="nfp")
    assert set(found.groups) == set(found.examples) == {("lost_fit", "nfp"), ("lost_slide", "nfp")}
    assert len(found.findings) == found.counts["wrong"]
    [example] = found.examples["lost_slide", "nfp"]
    assert exactfit.nfp(example.a, example.b).slides and len(example.b.polygons[0][0]) <= 5
    assert "lost slide" in str(example) and example._repr_svg_().startswith("<svg")
    assert pickle.loads(pickle.dumps(found)) == found
    assert exactfit.campaign(loses_slides_and_fits, 60, op="nfp", waive=["slides", "fits"])


def test_exceptions_crashes_and_hangs_are_findings():
    def wild(op, a, b):
        print("this is no reply")
        if op == "union":
            os._exit(3)
        if op == "xor":
            time.sleep(600)
        return {"nfp": 7, "ifp": None}[op]

    found = exactfit.campaign(wild, 9, seed=1, timeout=2, examples=0)
    kinds = {"union": "crash", "xor": "hang"}
    ops = [case.op for case in exactfit.generate(9, seed=1)]
    assert {"union", "xor", "nfp"} <= set(ops)
    assert [finding.kinds for finding in found.findings] == [(kinds.get(op, "error"),) for op in ops if op != "ifp"]


def test_a_campaign_that_judges_nothing_is_refused():
    with pytest.raises(ValueError, match="no case was judged"):
        exactfit.campaign(lambda op, a, b: None, 5)
    with pytest.raises(ValueError, match="cannot be started"):
        exactfit.campaign(["./no-such-engine"], 5)


def test_a_stopped_campaign_resumes_from_its_journal(tmp_path):
    journal, calls = tmp_path / "journal.jsonl", []

    def engine(op, a, b):
        calls.append(op)
        if len(calls) == 520:
            raise KeyboardInterrupt
        return loses_slides_and_fits(op, a, b)

    with pytest.raises(KeyboardInterrupt):
        exactfit.campaign(engine, 600, examples=0, journal=journal)
    journal.write_bytes(journal.read_bytes() + b'{"next":59')
    resumed = exactfit.campaign(engine, 600, examples=0, journal=journal)
    assert len(calls) == 620
    assert resumed == exactfit.campaign(loses_slides_and_fits, 600, examples=0)
    with pytest.raises(ValueError, match="began with seed 0"):
        exactfit.campaign(engine, 600, seed=1, journal=journal)
    (tmp_path / "notes.txt").write_text("mine")
    with pytest.raises(ValueError, match="no line of a campaign's journal"):
        exactfit.campaign(engine, 600, journal=tmp_path / "notes.txt")
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_the_command_and_the_package_share_a_journal(examples, command, tmp_path):
    engine = [sys.executable, str(examples.parent / "adapters" / "shapely_adapter.py")]
    journal = tmp_path / "journal.jsonl"
    exactfit.campaign(engine, 30, examples=0, journal=journal)
    arguments = [command, "campaign", "-n", "60", "--examples", "0", "--timeout", "60", "-o", tmp_path, "--", *engine]
    assert b"resuming after case 29" in subprocess.run(arguments, capture_output=True, check=False).stderr
    shared = exactfit.campaign(engine, 90, examples=0, journal=journal)
    assert shared.findings and shared == exactfit.campaign(engine, 90, examples=0)


def test_a_journal_is_not_resumed_with_another_function(tmp_path):
    pairs = [(lambda op, a, b: right(op, a, b), lambda op, a, b: []), (partial(right), partial(loses_slides_and_fits))]
    for number, (first, second) in enumerate(pairs):
        assert exactfit.campaign(first, 5, journal=tmp_path / str(number))
        with pytest.raises(ValueError, match="began with command"):
            exactfit.campaign(second, 5, journal=tmp_path / str(number))


@pytest.mark.skipif(sys.platform == "win32", reason="it uses signals and named pipes")
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_a_hung_engine_ends_with_its_campaign(stop, tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    engine = ["sh", "-c", 'exec sleep 3000 > "$0"', str(pipe)]
    # A test run in the background hands down an ignored SIGINT.
    script = "import exactfit, signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    script += f"exactfit.campaign({engine!r}, 30, timeout=3000)"
    # The pipe opens when the engine has started, and ends when it is gone.
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.DEVNULL) as campaign, pipe.open() as output:
        time.sleep(0.5)
        campaign.send_signal(getattr(signal, stop))
        assert select.select([output], [], [], 60)[0] and output.read() == ""
        assert campaign.wait(60) != 0


def polygons_only(op, a, b):
    return exactfit.nfp(a, b).polygons


def test_one_call_makes_a_test_that_only_new_failures_fail(tmp_path):
    settings = {"op": "nfp", "family": "key-and-lock", "simple": True}
    with pytest.raises(AssertionError, match=r"(?s)3 wrong.*A  POLYGON.*lost fit"):
        exactfit.campaign_test(polygons_only, 3, **settings)()
    found, known = exactfit.campaign(polygons_only, 3, **settings), tmp_path / "known.txt"
    [example] = found.examples["lost_fit", "nfp"]
    assert len(example.a.polygons[0]) == 1 and "(picture.svg)" in example.markdown and "<svg" in example.picture
    known.write_text(found.failures)
    exactfit.campaign_test(polygons_only, 3, baseline=known, **settings)()
    with pytest.raises(AssertionError, match=r"(?s)3 are in the baseline.*shrunk from case 3"):
        exactfit.campaign_test(polygons_only, 4, baseline=known, **settings)()


def test_functions_answer_offsets_overlaps_and_solids():
    def right(op, a, b):
        if op == "offset":
            return exactfit.offset(a, b)
        return exactfit.relate(a, b).position == "blocked" if op == "relate" else exactfit.nfp(a, b)

    assert exactfit.campaign(right, 8, op="offset,relate", coordinates="integer", arc_tolerance="0.02")
    assert exactfit.campaign(right, 2, op="nfp", family="straight-channel", solids=True).counts["exact"] == 2
    found = exactfit.campaign(lambda op, a, b: a, 1, op="offset", family="stars", timeout=60)
    [[example]] = found.examples.values()
    assert len(example.a.polygons[0][0]) == 3 and not exactfit.check("offset", example.a, example.b, example.a)
    found = exactfit.campaign(lambda op, a, b: a.to_mesh(), 1, op="union", family="hooks", solids=True, examples=0)
    assert list(found.groups) == [("missing_volume", "union")] and found.findings[0].b.volume > 0
    found = exactfit.campaign(lambda op, a, b: "yes", 1, op="relate", examples=0)
    assert list(found.groups) == [("error", "relate")]


def test_generated_cases_have_their_form(examples):
    [case] = exactfit.generate(1, op="offset", parts=examples / "parts.xml", max_coordinate=1)
    assert case.family == "parts" and case.expect.polygons == exactfit.offset(case.a, case.distance).polygons
    assert all(abs(value) <= 1 for corner in case.a.bounds for value in corner)
    [case] = exactfit.generate(1, op="ifp", solids=True, convex=True)
    assert case.expect == exactfit.ifp(case.a, case.b)
    with pytest.raises(ValueError, match="solids"):
        list(exactfit.generate(op="relate", solids=True))


def test_a_mesh_is_checked():
    cube, tall = exactfit.Solid.cuboid((0, 0, 0), (1, 1, 1)), exactfit.Solid.cuboid((0, 0, 0), (1, 1, 2))
    [fault] = exactfit.check("union", cube, cube, tall.to_mesh()).faults
    assert (fault.kind, fault.volume, tall.locate(fault.witness)) == ("extra_volume", 1, "inside")
    assert exactfit.check("union", cube, cube, tall, tolerance=1).verdict == "within_tolerance"
    assert exactfit.check("ifp", tall, cube, exactfit.ifp(tall, cube)).verdict == "exact"
