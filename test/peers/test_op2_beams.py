"""pyNastran reads our beams, tubes and their loads from the OP2, with the results of statics."""

import numpy as np
from pyNastran.bdf.bdf import read_bdf
from test_op2_f06 import read_strictly
from test_op2_geometry import fields_of

BULK = """GRID,1,,0.,0.,0.,,123456
GRID,2,,4.,0.,0.
GRID,3,,4.,0.,0.
GRID,4,,4.,0.,0.
GRID,5,,4.,0.,0.,,2356
MAT1,1,7.E4,,.25
CBEAM,1,1,1,2,0.,1.,0.,BOO
,,,0.,0.,.1,0.,0.,.1
PBEAM,1,1,.6,.05,.02,,.03
,.5,.3,-.4,.3,-.4,-.2,.5,-.2
,YES,.5,.5,.04,.02,0.,.03,0.
,.4,.3,-.4,.3,-.4,-.2,.5,-.2
,YES,1.,.4,.03,.02,0.,.03,0.
,.3,.3,-.4,.3,-.4,-.2,.5,-.2
,.8,.5,,,.1,.2
,.1,.2,.3,.4,0.,.1,0.,.2
CBEAM,2,2,1,3,0.,1.,0.
PBEAML,2,1,,BAR
,.2,.6
CBAR,3,3,1,4,0.,1.,0.,GGO
PBAR,3,1,.6,.05,.02,.03
CTUBE,4,4,1,5
PTUBE,4,1,.8,.1
PLOAD1,1,1,FYE,FR,0.,2.,1.,2.
PLOAD1,1,2,FY,LE,1.,3.,1.,3.
PLOAD1,1,3,FY,LEPR,0.,1.,4.,1.
FORCE,1,5,,7.,1.,0.,0.
DEFORM,2,4,.01
"""
CONTROL = "SOL 101\nCEND\nLOAD=1\nDEFORM=2\nFORCE=ALL\nSTRESS=ALL\nSTRAIN=ALL\nBEGIN BULK\n"


def test_beams(solve, tmp_path):
    written = read_strictly(solve(f"{CONTROL}{BULK}ENDDATA\n").with_suffix(".OP2"))
    (tmp_path / "plain.bdf").write_text(BULK)
    given = read_bdf(tmp_path / "plain.bdf", punch=True, xref=False, debug=None)

    def cards(model):
        properties = [model.properties[pid] for pid in (1, 4)]
        listed = [*model.elements.values(), *properties, *model.loads[1], *model.loads[2]]
        return sorted(map(fields_of, listed), key=str)

    assert cards(written) == cards(given)
    np.testing.assert_allclose(written.properties[2].A, 0.12, rtol=1e-6)

    results = written.op2_results
    beams = results.force.cbeam_force[1]
    assert beams.element_node.tolist() == [[1, 1], [1, 0], [1, 2], [2, 1], [2, 3]]
    wanted = [[0, 16, 8], [0.5, 4, 4], [1, 0, 0], [0, 3, 3], [1, 0, 0]]
    np.testing.assert_allclose(beams.data[0][:, [0, 1, 3]], wanted, atol=1e-5)
    bars = results.force.cbar_force[1].data[0]
    np.testing.assert_allclose(bars[:, [0, 1, 3]], [[0, 8, 4], [1, 0, 0]], atol=1e-5)
    stresses = np.array([-160, -40, 0, -250, 0])
    np.testing.assert_allclose(results.stress.cbeam_stress[1].data[0][:, 0], stresses, atol=1e-4)
    strains = results.strain.cbeam_strain[1].data[0][:, 0]
    np.testing.assert_allclose(strains, stresses / 7e4, atol=1e-9)
    np.testing.assert_allclose(results.force.ctube_force[1].data[0][0, 0], 7, rtol=1e-6)
