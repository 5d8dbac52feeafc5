"""`released/` holds the signatures of fb6480a, its pickles of `results`, and a journal that it wrote."""

import inspect
import pickle
import shutil
from dataclasses import fields, is_dataclass
from pathlib import Path

import exactfit

FOLDER = Path(__file__).parent / "released"
SLOT = [(0, 0), (6, 0), (6, 6), (4, 6), (4, 2), (2, 2), (2, 6), (0, 6)]
SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]
EMPTY_ENGINE = ["sh", "-c", r'while read -r l; do l=${l#*:}; echo "{\"id\":${l%%,*},\"polygons\":[]}"; done']


def results(examples):
    """One of each class that can be pickled, or a result that holds one."""
    return [
        exactfit.Shape(SLOT, unit="mm"),
        exactfit.ifp(SLOT, SQUARE),
        exactfit.check("nfp", SLOT, SQUARE, [SQUARE]),
        exactfit.audit(examples / "layout.json", gap="0.1"),
        exactfit.read_instance(examples / "parts.xml"),
        list(exactfit.table({"square": SQUARE}, angles=[0, 90])),
        list(exactfit.generate(2)),
        exactfit.campaign(lambda op, a, b: [], 2, op="xor", coordinates="integer"),
    ]


def interface():
    """A line for each public name, each member of a class, and each parameter with its place and default."""
    for name in exactfit.__all__:
        value = getattr(exactfit, name)
        members = [member for member in vars(value) if not member.startswith("_")] if inspect.isclass(value) else []
        yield name
        yield from (f"{name}.{member}" for member in members)
        if is_dataclass(value):
            yield from (f"{name}.{field.name}" for field in fields(value) if not field.name.startswith("_"))
        for path, function in [(name, value), *((f"{name}.{member}", getattr(value, member)) for member in members)]:
            if callable(function) and not (inspect.isclass(function) and issubclass(function, Exception)):
                for place, parameter in enumerate(inspect.signature(function).parameters.values()):
                    place = "" if parameter.kind == parameter.KEYWORD_ONLY else f"{place}: "
                    yield f"{path}({place}{parameter.replace(annotation=parameter.empty)})"


def test_every_released_name_and_parameter_is_still_there():
    assert set((FOLDER / "interface.txt").read_text().splitlines()) - set(interface()) == set()


def test_released_pickles_open_whole(examples):
    stored, fresh = pickle.loads((FOLDER / "results.pickle").read_bytes()), results(examples)
    for old, new in zip(stored, fresh, strict=True):
        assert (old, str(old)) == (new, str(new))
        assert not hasattr(old, "_repr_svg_") or old._repr_svg_() == new._repr_svg_()


def test_a_released_journal_resumes(tmp_path):
    journal = shutil.copy(FOLDER / "journal.jsonl", tmp_path)
    settings = {"op": "xor", "waive": "fits,slides", "tolerance": "0.5", "examples": 0}
    resumed = exactfit.campaign(EMPTY_ENGINE, 5, journal=journal, **settings)
    assert Path(journal).read_bytes().startswith((FOLDER / "journal.jsonl").read_bytes())
    assert resumed.findings and resumed == exactfit.campaign(EMPTY_ENGINE, 5, **settings)
