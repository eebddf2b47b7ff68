"""pyNastran reads CQUAD8 and CTRIA6, and their results, from our OP2."""

import pytest
from test_op2_f06 import compare_tables, deck_of, read_strictly

GRIDS = "".join(
    f"GRID,{10 * i + j + 1},,{i / 2:.1f},{j / 2:.1f},{0.02 * i * j:.2f}\n"
    for i in range(7)
    for j in range(3)
    if (i, j) not in ((1, 1), (3, 1))
)
BULK = f"""{GRIDS}CQUAD8,1,1,1,21,23,3,11,22
,13,2,.1,.12,.14,.11,30.,.01
CQUAD8,2,2,21,41,43,23,31,42
,33,22
CTRIA6,3,1,41,61,63,51,62,52
,15.,.02,.1,.12,.14
CTRIA6,4,2,41,63,43,52,53,42
PSHELL,1,1,.1,1,,1
PCOMP,2
,1,.05,0.,,1,.05,45.
MAT1,1,1.+6,,.3,2.
SPC1,1,123456,1,2,3
MPC,1,61,3,1.,63,3,-1.
FORCE,1,62,,1.,1.,2.,3.
EIGRL,1,,,2
PARAM,K6ROT,100."""


@pytest.mark.parametrize(("solution", "subcase"), [(101, "LOAD=1"), (103, "METHOD=1")])
def test_results_and_geometry(solve, solution, subcase):
    deck = solve(deck_of(solution, subcase, bulk=BULK))
    op2 = read_strictly(deck.with_suffix(".OP2"))
    f06 = deck.with_suffix(".F06").read_text(errors="replace")
    assert {"force", "stress", "strain"} <= compare_tables(op2, f06)
    quad, tria = op2.elements[1], op2.elements[3]
    assert (quad.type, quad.nodes) == ("CQUAD8", [1, 21, 23, 3, 11, 22, 13, 2])
    assert (tria.type, tria.nodes) == ("CTRIA6", [41, 61, 63, 51, 62, 52])
    assert [quad.theta_mcid, quad.zoffset, quad.T3] == pytest.approx([30, 0.01, 0.14])
    assert [tria.theta_mcid, tria.zoffset, tria.T3] == pytest.approx([15, 0.02, 0.14])
