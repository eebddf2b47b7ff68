"""pyNastran finds in our OP2 the cards that Nastran has and MYSTRAN lacks, and their results."""

import pytest
from pyNastran.bdf.bdf import read_bdf
from test_op2_f06 import compare_tables, deck_of, read_strictly
from test_op2_geometry import SPELT_OUT, cards_of

POINTS = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (1, 1, 2), (1, 1, -2)]
POINTS += [(3, 0, 1), (3, 2, 1), (4, 1, 3), (1, 1, 4)]
BULK = "".join(f"GRID,{i},,{x}.,{y}.,{z}.\n" for i, (x, y, z) in enumerate(POINTS, 1))
BULK += """MAT1,1,1000.,400.,.25,2.
PSOLID,1,1,0
CPYRAM,1,1,1,2,3,4,5
CPYRAM,2,1,1,4,3,2,6
CONM1,3,5,,1.,.1,2.,.2,.3
,3.
RBAR,11,1,7,123456,,,123456
RBE1,12,2,123,3,13,5,3
,UM,8,123456
RROD,13,5,9,,1
RBE3,14,,10,123,1.,123,1,2
,3,6
,UM,6,123
SPC1,1,123456,1,2,4
MPC,1,9,2,1.,5,2,-1.
FORCE1,1,5,2.,1,2
FORCE2,1,8,2.,1,2,1,4
MOMENT1,1,7,2.,1,5
MOMENT2,1,8,2.,1,2,1,5
PLOAD,1,3.,1,2,5
PLOAD4,1,1,1.,2.,3.,4.,1,3
,0,1.,2.,3.
ACCEL1,1,,2.,1.,2.,3.
,3,5
SPCD,1,2,13,.01
"""


def test_cards(solve, tmp_path):
    deck = solve(deck_of(101, "LOAD=1", bulk=BULK))
    written = read_strictly(deck.with_suffix(".OP2"))
    (tmp_path / "plain.bdf").write_text(BULK.replace("PSOLID,1,1,0", SPELT_OUT["PSOLID,1,1,0"]))
    given = read_bdf(tmp_path / "plain.bdf", punch=True, xref=False, debug=None)

    assert cards_of(written) == cards_of(given)


def test_pyramids_are_collapsed_bricks(solve):
    bulk = "".join(f"GRID,{i},,{x}.,{y}.,{z}.\n" for i, (x, y, z) in enumerate(POINTS[:5], 1))
    bulk += "MAT1,1,1000.,,0.\nPSOLID,1,1,0\nCPYRAM,1,1,1,2,3,4,5\nPARAM,STR_CID,0\n"
    bulk += "SPC1,1,123,1,2,3,4\nSPC1,1,2,5\nMPC,1,5,1,1.,5,2,-1.\nSPC,1,5,3,.02\n"
    stress = read_strictly(solve(deck_of(101, "", bulk=bulk)).with_suffix(".OP2"))
    stress = stress.op2_results.stress.chexa_stress[1]

    assert stress.element_node[:, 1].tolist() == [0, 1, 2, 3, 4, 5, 5, 5, 5]
    # The apex rises by a hundredth of the height.
    assert stress.data[0, :, 2] == pytest.approx([10.0] * 9, rel=1e-6)


def test_grid_results(solve):
    deck = solve(
        deck_of(101, "LOAD=1\nSTRESS=NONE\nSTRAIN=NONE", bulk=BULK + "GENEL,15,,5,1\n,K,7.")
    )
    compare_tables(read_strictly(deck.with_suffix(".OP2")), deck.with_suffix(".F06").read_text())
