"""pyYeti, pyNastran and SciPy exchange matrices with `mystran-native op4`."""

import itertools

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from pyNastran.op4.op4 import read_op4, write_op4
from pyyeti.nastran import op4 as yeti

NASTRAN_FORMS = ["NASTRAN", "SPARSE", "BIGMAT", "ASCII"]


def sample(rows, columns, seed):
    """Has gaps in its columns, and a null one."""
    random = np.random.default_rng(seed)
    matrix = random.normal(size=(rows, columns)) * 10.0 ** random.integers(-9, 9, (rows, columns))
    matrix[random.random((rows, columns)) < 0.4] = 0
    matrix[:, 1] = 0
    return matrix


MATRICES = {
    "TALL": sample(11, 4, 1),
    "SYMMETRY": sample(7, 7, 2) + sample(7, 7, 2).T,
    "COMPLEX": sample(5, 8, 3) + 1j * sample(5, 8, 4),
}


def dense(matrix):
    return matrix.toarray() if scipy.sparse.issparse(matrix) else matrix


def assert_same(found, expected=MATRICES):
    assert [name.upper() for name in found] == list(expected)
    for name, matrix in found.items():
        np.testing.assert_array_equal(dense(matrix), expected[name.upper()])


@pytest.fixture
def ours(tmp_path, command):
    """`ours(form)` gives a file that we wrote from CSV, which no OUTPUT4 writer has touched."""

    def write(form, matrices=MATRICES):
        with open(tmp_path / "given.csv", "w") as file:
            for name, matrix in matrices.items():
                kind = "complex" if np.iscomplexobj(matrix) else "real"
                print(f"matrix {name}", *matrix.shape, 2, kind, sep=",", file=file)
                np.savetxt(file, matrix.view(float), delimiter=",", fmt="%.17g")
        command("op4", "convert", "given.csv", "ours.op4", "--to", form)
        return str(tmp_path / "ours.op4")

    return write


@pytest.fixture
def we_read(tmp_path, command):
    """What we find in theirs.op4, by way of CSV."""

    def read():
        command("op4", "convert", "theirs.op4", "found.csv")
        found = {}
        for block in (tmp_path / "found.csv").read_text().split('"matrix ')[1:]:
            heading, *rows = block.splitlines()
            values = np.loadtxt(rows, delimiter=",", ndmin=2)
            found[heading.split('"')[0]] = values.view(complex) if "complex" in heading else values
        return found

    return read


@pytest.mark.parametrize("form", ["MYSTRAN", *NASTRAN_FORMS])
def test_pyyeti_reads_ours(ours, form):
    assert_same(yeti.read(ours(form)))


@pytest.mark.parametrize("form", NASTRAN_FORMS)
def test_pynastran_reads_ours(ours, form):
    matrices = dict(MATRICES)
    if form in ("SPARSE", "BIGMAT"):
        # pyNastran takes a complex column for one string, so this one has no gaps.
        matrices["COMPLEX"] = np.tril(MATRICES["COMPLEX"] + 1j)
    found = read_op4(ours(form, matrices))
    assert_same({name: matrix.data for name, matrix in found.items()}, matrices)
    assert [matrix.form for matrix in found.values()] == [2, 6, 2]


@pytest.mark.parametrize(
    ("encoding", "storage"),
    list(itertools.product(["<", ">", "text"], ["dense", "nonbigmat", "bigmat"])),
)
def test_we_read_pyyeti(tmp_path, we_read, encoding, storage):
    options = {"binary": False, "digits": 16} if encoding == "text" else {"endian": encoding}
    yeti.write(str(tmp_path / "theirs.op4"), MATRICES, sparse=storage, **options)
    assert_same(we_read())


# pyNastran's binary writer crashes, or leaves out the lengths of Fortran's records.
@pytest.mark.parametrize("store", [np.asarray, scipy.sparse.coo_matrix])
@pytest.mark.parametrize("precision", ["single", "double"])
def test_we_read_pynastran(tmp_path, we_read, store, precision):
    matrices = {name: (2, store(matrix)) for name, matrix in MATRICES.items()}
    write_op4(tmp_path / "theirs.op4", matrices, list(MATRICES), precision, is_binary=False)
    assert_same(we_read())


@pytest.mark.parametrize("form", ["SPARSE", "BIGMAT"])
@pytest.mark.parametrize("rows", [40_000, 70_000])
def test_long_columns(tmp_path, command, form, rows):
    """The first is too long for one packed string, and the second for packed rows."""
    matrix = np.arange(2.0 * rows).reshape(rows, 2)
    yeti.write(str(tmp_path / "theirs.op4"), {"LONG": matrix}, sparse="bigmat")
    command("op4", "convert", "theirs.op4", "ours.op4", "--to", form)
    assert_same(yeti.read(str(tmp_path / "ours.op4")), {"LONG": matrix})
    assert_same({"LONG": read_op4(tmp_path / "ours.op4")["LONG"].data}, {"LONG": matrix})


@pytest.mark.parametrize("store", [np.asarray, scipy.sparse.coo_matrix])
@pytest.mark.parametrize("name", MATRICES)
def test_matrix_market(tmp_path, command, name, store):
    scipy.io.mmwrite(tmp_path / "theirs.mtx", store(MATRICES[name]), precision=17)
    command("op4", "convert", "theirs.mtx", "ours.mtx")
    np.testing.assert_array_equal(dense(scipy.io.mmread(tmp_path / "ours.mtx")), MATRICES[name])
