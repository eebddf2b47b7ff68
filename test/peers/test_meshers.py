"""Decks that Gmsh and pyNastran write run as they stand, in small, large and free field."""

import io
import os
import subprocess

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


def check_stretch(solve, mesh: str, places: dict[int, np.ndarray], is_solid: bool) -> None:
    """Pulling one end of the mesh must give it a uniform strain."""
    lines = ["SOL 101", "CEND", "SPC = 1", "DISP(PLOT) = ALL", "BEGIN BULK", "MAT1,1,7.+4,,0."]
    lines.append("PSOLID,1,1" if is_solid else "PSHELL,1,1,.1,1,,1")
    for grid, (x, _, _) in places.items():
        if x < 1e-6:
            lines.append(f"SPC1,1,123456,{grid}")
        elif x > 3 - 1e-6:
            lines.append(f"SPC,1,{grid},1,{STRETCH}")
    deck = solve("\n".join([*lines, f"INCLUDE '{mesh}'", "ENDDATA"]))
    table = read_op2(deck.with_suffix(".OP2"), debug=None).displacements[1]
    expected = [[STRETCH * places[grid][0] / 3, 0, 0] for grid in table.node_gridtype[:, 0]]
    np.testing.assert_allclose(table.data[0, :, :3], expected, atol=1e-4 * STRETCH)


def gmsh(folder, shape: str, order: int, field_format: int) -> None:
    options = f"Mesh.BdfFieldFormat = {field_format}; Mesh.SecondOrderIncomplete = 1;"
    (folder / "mesh.geo").write_text(RECTANGLE + SHAPES[shape] + options + "\n")
    subprocess.run(
        [os.environ.get("GMSH", "gmsh"), "mesh.geo", "-3", "-order", str(order), "-o", "mesh.bdf"],
        cwd=folder,
        env=os.environ | {"LD_LIBRARY_PATH": os.environ.get("GMSH_LIBRARIES", "")},
        check=True,
        capture_output=True,
    )


def model_of(folder, shape: str, order: int) -> BDF:
    """From free field: pyNastran refuses Gmsh's large field, which has reals without a point."""
    gmsh(folder, shape, order, 0)
    return read_bdf(folder / "mesh.bdf", punch=True, xref=False, validate=False, debug=None)


def places_of(model: BDF) -> dict[int, np.ndarray]:
    return {grid: node.xyz for grid, node in model.nodes.items()}


@pytest.mark.parametrize("field_format", [0, 1, 2], ids=["free", "small", "large"])
@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("shape", SHAPES)
def test_gmsh(solve, tmp_path, shape, order, field_format):
    model = model_of(tmp_path, shape, order)
    gmsh(tmp_path, shape, order, field_format)
    assert any(name.startswith(shape) for name in model.card_count)
    check_stretch(solve, "mesh.bdf", places_of(model), "Volume" in SHAPES[shape])


@pytest.mark.parametrize("field_format", ["free", "small", "large", "double"])
@pytest.mark.parametrize("shape", ["CQUAD", "CHEXA"])
def test_pynastran(solve, tmp_path, shape, field_format):
    model = model_of(tmp_path, shape, 2)
    text = io.StringIO()
    if field_format == "free":
        for card in [*model.nodes.values(), *model.elements.values()]:
            print(
                *("" if each is None else each for each in card.repr_fields()), sep=",", file=text
            )
    else:
        size = 8 if field_format == "small" else 16
        model.write_bdf(text, size=size, is_double=field_format == "double", close=False)
    (tmp_path / "written.bdf").write_text(text.getvalue())
    check_stretch(solve, "written.bdf", places_of(model), shape == "CHEXA")
