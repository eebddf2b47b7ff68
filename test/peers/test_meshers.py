"""Decks that Gmsh and pyNastran write run as they stand, in small, large and free field."""

import functools
import io
import itertools
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from pyNastran.bdf.bdf import BDF, read_bdf
from pyNastran.op2.op2 import read_op2

STRETCH = 0.003
RECTANGLE = """
Point(1) = {0, 0, 0, .6}; Point(2) = {3, 0, 0, .6};
Point(3) = {3, 1, 0, .6}; Point(4) = {0, 1, 0, .6};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
"""
QUADS = "Recombine Surface{1};"
LAYERS = "Extrude {0, 0, 1} { Surface{1}; Layers{2}; Recombine; } Physical Volume(1) = {1};"
SHAPES = {
    "CTRIA": "Physical Surface(1) = {1};",
    "CQUAD": QUADS + "Physical Surface(1) = {1};",
    "CTETRA": "Extrude {0, 0, 1} { Surface{1}; } Physical Volume(1) = {1};",
    "CPENTA": LAYERS,
    "CHEXA": QUADS + LAYERS,
}
NODES = {"CTRIA": (3, 6), "CQUAD": (4, 8), "CTETRA": (4, 10), "CPENTA": (6, 15), "CHEXA": (8, 20)}
FIELD_FORMATS = ["free", "small", "large"]
FROM_GMSH = list(itertools.product(SHAPES, [1, 2], FIELD_FORMATS))
FROM_PYNASTRAN = list(itertools.product(["CQUAD", "CHEXA"], [*FIELD_FORMATS, "double"]))


@pytest.fixture(scope="module")
def meshes(tmp_path_factory) -> Path:
    """A folder of every mesh in every format, from one run: Gmsh is slow to start."""
    script = ["Mesh.SecondOrderIncomplete = 1;"]
    for shape, order in itertools.product(SHAPES, [1, 2]):
        script += ["Delete All;", RECTANGLE, SHAPES[shape], f"Mesh 3; SetOrder {order};"]
        for number, name in enumerate(FIELD_FORMATS):
            script.append(f'Mesh.BdfFieldFormat = {number}; Save "{shape}-{order}-{name}.bdf";')
    folder = tmp_path_factory.mktemp("gmsh")
    (folder / "meshes.geo").write_text("\n".join(script) + "\n")
    subprocess.run(
        [os.environ.get("GMSH", "gmsh"), "meshes.geo", "-"],
        cwd=folder,
        env=os.environ | {"LD_LIBRARY_PATH": os.environ.get("GMSH_LIBRARIES", "")},
        check=True,
        capture_output=True,
    )
    return folder


@functools.cache
def model_of(meshes: Path, shape: str, order: int) -> BDF:
    """From free field: pyNastran refuses Gmsh's large field, which has reals without a point."""
    path = meshes / f"{shape}-{order}-free.bdf"
    return read_bdf(path, punch=True, xref=False, validate=False, debug=None)


def rewritten(model: BDF, field_format: str) -> str:
    text = io.StringIO()
    if field_format == "free":
        for card in [*model.nodes.values(), *model.elements.values()]:
            print(
                *("" if each is None else each for each in card.repr_fields()), sep=",", file=text
            )
    else:
        size = 8 if field_format == "small" else 16
        model.write_bdf(text, size=size, is_double=field_format == "double", close=False)
    return text.getvalue()


def stretching(mesh: Path, model: BDF, shape: str) -> str:
    """A deck that pulls one end of the mesh."""
    lines = ["SOL 101", "CEND", "SPC = 1", "DISP(PLOT) = ALL", "BEGIN BULK", "MAT1,1,7.+4,,0."]
    lines.append("PSOLID,1,1" if "Volume" in SHAPES[shape] else "PSHELL,1,1,.1,1,,1")
    for grid, node in model.nodes.items():
        if node.xyz[0] < 1e-6:
            lines.append(f"SPC1,1,123456,{grid}")
        elif node.xyz[0] > 3 - 1e-6:
            lines.append(f"SPC,1,{grid},1,{STRETCH}")
    return "\n".join([*lines, f"INCLUDE '../{mesh.parent.name}/{mesh.name}'", "ENDDATA"])


@pytest.fixture(scope="module")
def decks(meshes, solve_all) -> dict:
    texts = {}
    for shape, order, field_format in FROM_GMSH:
        mesh = meshes / f"{shape}-{order}-{field_format}.bdf"
        texts[shape, order, field_format] = stretching(mesh, model_of(meshes, shape, order), shape)
    for shape, field_format in FROM_PYNASTRAN:
        mesh, model = meshes / f"{shape}-{field_format}.bdf", model_of(meshes, shape, 2)
        mesh.write_text(rewritten(model, field_format))
        texts[shape, field_format] = stretching(mesh, model, shape)
    return solve_all(texts)


def check_uniform_strain(deck: Path, model: BDF) -> None:
    table = read_op2(deck.with_suffix(".OP2"), debug=None).displacements[1]
    along = [model.nodes[grid].xyz[0] for grid in table.node_gridtype[:, 0]]
    expected = np.outer(along, [STRETCH / 3, 0, 0])
    np.testing.assert_allclose(table.data[0, :, :3], expected, atol=1e-4 * STRETCH)


@pytest.mark.parametrize(("shape", "order", "field_format"), FROM_GMSH)
def test_gmsh(meshes, decks, shape, order, field_format):
    model = model_of(meshes, shape, order)
    assert any(name.startswith(shape) for name in model.card_count)
    assert max(len(each.nodes) for each in model.elements.values()) == NODES[shape][order - 1]
    check_uniform_strain(decks[shape, order, field_format], model)


@pytest.mark.parametrize(("shape", "field_format"), FROM_PYNASTRAN)
def test_pynastran(meshes, decks, shape, field_format):
    check_uniform_strain(decks[shape, field_format], model_of(meshes, shape, 2))
