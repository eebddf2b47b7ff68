"""VTK reads our VTU, and finds cells that are the right way out, with the exact results."""

import itertools

import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

SQUARE = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)]
TRIANGLE = [(0, 0, 0), (1, 0, 0), (0, 1, 0)]


def raised(corners):
    return [*corners, *((x, y, 1) for x, y, _ in corners)]


# Cards, VTK's classes, corners, edges in Nastran's order of midside grids, and area or volume.
SHAPES = [
    (("CTRIA3", "CTRIA6"), "Triangle", TRIANGLE, "01 12 20", 1 / 2),
    (("CQUAD4", "CQUAD8"), "Quad", SQUARE, "01 12 23 30", 1),
    (("CTETRA",) * 2, "Tetra", [*TRIANGLE, (0, 0, 1)], "01 12 20 03 13 23", 1 / 6),
    (("CPYRAM",) * 2, "Pyramid", [*SQUARE, (0.5, 0.5, 1)], "01 12 23 30 04 14 24 34", 1 / 3),
    (("CPENTA",) * 2, "Wedge", raised(TRIANGLE), "01 12 20 03 14 25 34 45 53", 1 / 2),
    (("CHEXA",) * 2, "Hexahedron", raised(SQUARE), "01 12 23 30 04 15 26 37 45 56 67 74", 1),
]
CELLS = list(itertools.product(SHAPES, [0, 1]))
# It turns every element away from the basic axes.
TURN = np.array([[2, -1, 2], [2, 2, -1], [-1, 2, 2]]) / 3
STRAIN = 1e-3 * np.array([[3, 1, -2], [1, -1, 4], [-2, 4, 2]])
IN_PLANE = TURN[:, :2] @ TURN[:, :2].T
# With no Poisson effect, stress is the modulus times strain.
MODULUS = 1000


def card(*fields):
    texts = [f"{each:.16E}" if isinstance(each, float) else str(each) for each in fields]
    return ",".join(texts[:9]) + "".join(
        "\n," + ",".join(texts[first : first + 8]) for first in range(9, len(texts), 8)
    )


def strain_of(shape):
    return IN_PLANE @ STRAIN @ IN_PLANE if shape[1] in ("Triangle", "Quad") else STRAIN


def strained_cells():
    """One element of each kind, with every grid moved in a cylindrical system."""
    lines = ["MAT1,1,1000.,,0.", "PSHELL,1,1,.1,1,,1", "PSOLID,2,1", "SPOINT,5"]
    lines += ["CORD2C,7,,0.,0.,0.,0.,0.,1.\n,1.,0.,0.", "CELAS4,99,1.,5"]
    for element, (shape, order) in enumerate(CELLS, 1):
        names, _, corners, edges, _ = shape
        points = [np.array(corner, float) for corner in corners]
        points += [(points[int(a)] + points[int(b)]) / 2 for a, b in edges.split() * order]
        grids = [100 * element + i for i in range(len(points))]
        for grid, point in zip(grids, points, strict=True):
            x = TURN @ point + [3.0 * element, 1.0, 0.0]
            radial = np.array([x[0], x[1], 0]) / np.hypot(x[0], x[1])
            axes = np.array([radial, np.cross([0, 0, 1], radial), [0, 0, 1]])
            lines.append(card("GRID", grid, "", *x, 7, 456))
            for component, value in enumerate(axes @ strain_of(shape) @ x, 1):
                lines.append(card("SPC", 1, grid, component, value))
        lines.append(card(names[order], element, 2 if names[0] == names[1] else 1, *grids))
    return "\n".join(["SOL 101", "CEND", "SPC = 1", "BEGIN BULK", *lines, "ENDDATA"])


@pytest.fixture
def read(tmp_path, command):
    def solved(text):
        (tmp_path / "deck.dat").write_text(text)
        command("deck.dat", "--vtu")
        reader = vtkXMLUnstructuredGridReader()
        complaints = []
        for event in "ErrorEvent", "WarningEvent":
            reader.AddObserver(event, lambda *details: complaints.append(details))
        reader.SetFileName(str(tmp_path / "deck.vtu"))
        sizes = vtkCellSizeFilter()
        sizes.SetInputConnection(reader.GetOutputPort())
        sizes.Update()
        assert complaints == []
        return sizes.GetOutput()

    return solved


def arrays_of(data):
    arrays = map(data.GetAbstractArray, range(data.GetNumberOfArrays()))
    return {array.GetName(): vtk_to_numpy(array) for array in arrays}


def test_shells_and_solids(read):
    grid = read(strained_cells())
    at_points, at_cells = arrays_of(grid.GetPointData()), arrays_of(grid.GetCellData())
    xyz = vtk_to_numpy(grid.GetPoints().GetData())
    assert sorted(at_cells["element"]) == list(range(1, len(CELLS) + 1))
    assert grid.GetPointData().GetVectors().GetName() == "displacement_subcase1"
    for index, element in enumerate(at_cells["element"]):
        shape, order = CELLS[element - 1]
        cell = grid.GetCell(index)
        assert cell.GetClassName() == f"vtk{'Quadratic' * order}{shape[1]}"
        is_solid = cell.GetCellDimension() == 3
        assert at_cells["Volume" if is_solid else "Area"][index] == pytest.approx(shape[4])
        for edge in map(cell.GetEdge, range(order * cell.GetNumberOfEdges())):
            first, last, middle = (xyz[edge.GetPointId(i)] for i in range(3))
            assert middle == pytest.approx((first + last) / 2)

        own = [cell.GetPointId(i) for i in range(cell.GetNumberOfPoints())]
        assert set(at_points["grid"][own] // 100) == {element}
        assert at_points["displacement_subcase1"][own] == pytest.approx(xyz[own] @ strain_of(shape))
        stress = MODULUS * strain_of(shape)
        for name in ["stress"] if is_solid else ["stressZ1", "stressZ2"]:
            in_vtk_order = stress[[0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]
            assert at_cells[f"{name}_subcase1"][index] == pytest.approx(in_vtk_order, abs=1e-5)
        von_mises = np.sqrt(1.5 * np.sum((stress - np.trace(stress) * np.eye(3) / 3) ** 2))
        assert at_cells["vonMises_subcase1"][index] == pytest.approx(von_mises)
        assert at_points["averagedVonMises_subcase1"][own] == pytest.approx(von_mises)
        principals = np.linalg.eigvalsh(stress if is_solid else (TURN.T @ stress @ TURN)[:2, :2])
        assert at_cells["minorPrincipal_subcase1"][index] == pytest.approx(principals[0])
        assert at_cells["majorPrincipal_subcase1"][index] == pytest.approx(principals[-1])


def test_lines_and_modes(read):
    """A mass of 2 on a rod and a grounded spring, whose stiffnesses add up to 50."""
    lines = ["GRID,1,,0.,0.,0.,,123456", "GRID,2,,2.,0.,0.,,23456", "GRID,3,,2.,1.,0."]
    lines += ["CONROD,4,1,2,1,1.", "MAT1,1,60.,,0.", "CELAS2,5,20.,2,1", "RBE2,6,2,123456,3"]
    lines += ["CONM2,7,3,,2.", "EIGRL,1,,,1"]
    grid = read("\n".join(["SOL 103", "CEND", "METHOD = 1", "BEGIN BULK", *lines, "ENDDATA"]))
    at_cells = arrays_of(grid.GetCellData())
    classes = [grid.GetCell(i).GetClassName() for i in range(grid.GetNumberOfCells())]
    assert classes == ["vtkLine", "vtkVertex", "vtkLine", "vtkVertex"]
    assert list(at_cells["element"]) == [4, 5, 6, 0]
    assert list(at_cells["Length"]) == [2, 0, 1, 0]
    assert arrays_of(grid.GetFieldData())["frequency_mode1"] == pytest.approx(5 / (2 * np.pi))
    shape = arrays_of(grid.GetPointData())["displacement_mode1"]
    assert shape == pytest.approx(np.outer([0, 1, 1], [0.5**0.5, 0, 0]))
    assert at_cells["vonMises_mode1"][0] == pytest.approx(30 * 0.5**0.5)
    assert np.isnan(at_cells["vonMises_mode1"][1:]).all()
