"""Solids to and from files, arrays and other programs."""

import json
import subprocess
from fractions import Fraction

import manifold3d
import numpy
import pytest
import trimesh

import exactfit
from exactfit import Solid

RING = Solid.cuboid((0, 0, 0), (3, 3, "0.5")) - Solid.cuboid((1, 1, 0), (2, 2, 1))
THIRD = Solid.cuboid((0, 0, 0), (1, 1, "1/3"))


@pytest.mark.parametrize("name", ["a.json", "a.off", "a.STL", "a.obj", "a.ply", "a.3mf"])
def test_what_fits_a_format_comes_back_with_no_warning(name, tmp_path):
    ring = Solid(RING, unit="mm")
    ring.write(tmp_path / name)
    assert exactfit.read_solid(tmp_path / name, unit="mm") == ring


def test_only_exact_formats_keep_a_third():
    for format in "json", "off":
        assert exactfit.read_solid(THIRD.to_bytes(format)) == THIRD
    for format in "stl", "stl-text", "obj", "ply", "3mf":
        with pytest.warns(exactfit.RoundingWarning, match='rounded 4 vertices .*format="off"'):
            assert exactfit.read_solid(THIRD.to_bytes(format)).volume != THIRD.volume


def test_the_reading_keywords():
    tenth = Solid.cuboid((0, 0, 0), (1, 1, "0.1")).to_bytes("off")
    assert exactfit.read_solid(tenth, numbers="f64").volume == Fraction(0.1)
    assert exactfit.read_solid(tenth, file_unit="cm", unit="mm").volume == 100


def test_a_refusal_names_the_file(tmp_path, examples):
    (path := tmp_path / "open.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3")
    with pytest.raises(exactfit.InvalidSolid, match=r"open\.obj: .*line 5") as raised:
        exactfit.read_solid(path)
    assert raised.value.faces == (0,)
    with pytest.raises(ValueError, match="read_solid"):
        exactfit.read_shape(path)
    with pytest.raises(ValueError, match="of the plane"):
        exactfit.read_solid(examples / "key.wkt")
    with pytest.raises(ValueError, match="extension"):
        RING.write(tmp_path / "ring.step")
    with pytest.raises(FileNotFoundError):
        RING.write(tmp_path / "missing" / "ring.stl")


def test_arrays_warn_if_and_only_if_they_are_rounded():
    vertices, faces = RING.to_arrays(numpy.float32)
    assert (vertices.dtype, Solid(vertices, faces)) == (numpy.float32, RING)
    assert [array.shape for array in (RING - RING).to_arrays()] == [(0, 3), (0, 3)]
    with pytest.warns(exactfit.RoundingWarning, match="binary64"):
        assert Solid(*THIRD.to_arrays()).volume == Fraction(1 / 3)
    with pytest.raises(ValueError, match="beyond the range of binary32"):
        Solid.cuboid((0, 0, 0), (1, 1, "1e50")).to_arrays("float32")
    with pytest.raises(ValueError, match="not int32"):
        RING.to_arrays("int32")


def test_a_mesh_that_rounding_breaks_has_a_second_warning():
    with pytest.warns(exactfit.RoundingWarning) as warnings:
        Solid.cuboid((0, 0, 1), (1, 1, 1 + Fraction(1, 10**30))).to_trimesh()
    assert ["no longer a solid" in str(warning.message) for warning in warnings] == [False, True]


def test_trimesh_both_ways():
    box = trimesh.creation.box((2, 4, 6))
    assert exactfit.difference(box, box, move=(1, 0, 0)) == Solid.cuboid((-1, -2, -3), (0, 2, 3))
    box.units = "inches"
    assert Solid(box).unit == "in"
    box.units = "furlongs"
    with pytest.warns(exactfit.InputWarning, match="furlongs"):
        assert Solid(box).unit is None
    mesh = Solid(RING, unit="mm").to_trimesh()
    assert mesh.is_volume and Solid(mesh) == Solid(RING, unit="mm")
    thin = Solid.cuboid((0, 0, 0), (1, 1, 2.0**-60))
    assert Solid(thin.to_trimesh()) == thin


def test_manifold_loads_the_stl_of_a_union(tmp_path):
    ball = trimesh.creation.icosphere(1)
    united = exactfit.union(ball, RING.rotated(20, "x"))
    with pytest.warns(exactfit.RoundingWarning, match="binary32"):
        united.write(tmp_path / "union.stl")
    loaded = trimesh.load_mesh(tmp_path / "union.stl")
    manifold = manifold3d.Manifold(manifold3d.Mesh(loaded.vertices.astype("f4"), loaded.faces.astype("u4")))
    assert manifold.status() == manifold3d.Error.NoError
    assert manifold.volume() == pytest.approx(float(united.volume), rel=1e-6)


def test_the_command_gives_the_same(command, examples):
    files = examples / "block.obj", examples / "spike.off"
    printed = subprocess.check_output([command, "xor", *files, "--move", "1/3,0,0", "--format", "json"])
    ours = exactfit.xor(*map(exactfit.read_solid, files), move=("1/3", 0, 0))
    assert json.loads(ours.to_json()) == json.loads(printed)
