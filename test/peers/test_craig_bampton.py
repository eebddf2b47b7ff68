"""pyYeti's own checks of a Craig-Bampton model, on one of ours."""

import io

import numpy as np
import pytest
from pyyeti import cb
from pyyeti.nastran import n2p, op4

FEET = {1: (0.0, 0.0, 0.0), 2: (1.2, 0.1, 0.0), 3: (0.5, 1.0, 0.2)}
TOP = {4: (0.2, 0.2, 1.0), 5: (1.0, 0.3, 1.1), 6: (0.5, 0.8, 1.3)}
BARS = [(1, 4), (2, 5), (3, 6), (4, 5), (5, 6), (6, 4), (1, 5)]


def checks_of(solve, *more: str):
    """A frame on three feet, with a plate and an offset mass on top."""
    lines = [
        *["SOL 31", "OUTPUT4 KXX,MXX,RBM0,MEFFMASS,LAMA//-1/21", "CEND", "METHOD = 1"],
        *["BEGIN BULK", "EIGRL,1,,,18", "PARAM,COUPMASS,1", "MAT1,1,7.+10,,.3,2700."],
        *[f"GRID,{grid},,{x},{y},{z}" for grid, (x, y, z) in (FEET | TOP).items()],
        *[f"CBAR,{eid},1,{a},{b},.3,.5,.1" for eid, (a, b) in enumerate(BARS, 1)],
        *["PBAR,1,1,3.-4,2.-8,3.-8,4.-8", "CTRIA3,20,2,4,5,6", "PSHELL,2,1,.003,1,,1"],
        *["CONM2,30,5,,4.,.1,-.2,.3", "SUPORT,1,123456,2,123456,3,123456", *more, "ENDDATA"],
    ]
    ours = op4.read(solve("\n".join(lines)).with_suffix(".OU1"))
    uset = n2p.addgrid(None, list(FEET), "b", 0, np.array(list(FEET.values())), 0)
    report = io.StringIO()
    theirs = cb.cbcheck(
        report, ours["mxx"], ours["kxx"], np.arange(18), np.arange(6), uset, n_freefree_modes=12
    )
    return ours, theirs, report.getvalue()


def test_the_checks_accept_a_component(solve):
    ours, theirs, report = checks_of(solve)
    assert "PASS" in report
    assert "FAIL" not in report
    for modes in (theirs.rbs, theirs.rbe):
        np.testing.assert_allclose(modes[:18], theirs.rbg, atol=1e-6)
        np.testing.assert_allclose(modes.T @ theirs.m @ modes, ours["rbm0"], rtol=1e-6, atol=1e-6)
    np.testing.assert_allclose(theirs.effmass, ours["meffmass"], rtol=1e-7, atol=1e-10)
    np.testing.assert_allclose((2 * np.pi * theirs.cb_frq) ** 2, ours["eigen_va"].ravel())


def test_the_checks_notice_a_grounded_one(solve):
    _, theirs, report = checks_of(solve, "CELAS2,40,1.+5,4,1")
    assert "FAIL" in report
    assert theirs.rbs[:18] != pytest.approx(theirs.rbg, abs=1e-6)
