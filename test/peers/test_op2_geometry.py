"""The model that pyNastran builds from our OP2 is the one that it builds from the deck."""

import numpy as np
from pyNastran.bdf.bdf import read_bdf
from test_op2_f06 import BULK, deck_of, read_strictly

# The same model, with the defaults, ranges and factors that the OP2 spells out.
SPELT_OUT = {
    "CQUAD4K,": "CQUAD4,",
    "CTRIA3K,": "CTRIA3,",
    "PSOLID,1,1,0": "PSOLID,1,1,0,BUBBLE,GRID,REDUCED",
    "PSOLID,2,4,1,2,,": "PSOLID,2,4,1,TWO,GRID,",
    ",3,.01,30.,,,.02,-45.": ",3,.01,30.,YES,,.02,-45.,YES",
    ",3,.02,0.,,1,.03,90.": ",3,.02,0.,YES,1,.03,90.,YES",
    ",,RCV": ",,B,0.,0.,0.,0.,0.,0.\n,,GE,0.,0.,0.,0.,0.,0.\n,,RCV",
    "PLOAD2,3,7.,10,THRU,11": "PLOAD2,3,7.,10\nPLOAD2,3,7.,11",
    "GRAV,4,,9.8,0.,0.,-1.": "GRAV,4,,1.,0.,0.,-9.8",
    "RFORCE,8,1,,.2,0.,0.,1.": "RFORCE,8,1,,1.,0.,0.,.2",
    "TEMP,9,6,40.,7,30.": "TEMP,9,6,40.\nTEMP,9,7,30.",
}


def fields_of(card):
    """In single precision, with blanks and zeros alike."""
    if card.type in ("CQUAD4", "CTRIA3") and card.tflag and set(card.get_thickness_scale()) == {1}:
        fields = card.raw_fields()[: 5 + len(card.nodes)]
    else:
        fields = card.raw_fields()
    fields = [0 if field in (None, "") else field for field in fields]
    fields = [
        field if isinstance(field, str) and not field.isdigit() else float(f"{float(field):.6g}")
        for field in fields
    ]
    while fields[-1] == 0:
        fields.pop()
    return fields


def cards_of(model):
    single = "nodes elements masses plotels rigid_elements properties properties_mass materials"
    cards = [card for name in [*single.split(), "tempds"] for card in getattr(model, name).values()]
    for name in "loads load_combinations spcs spcadds mpcs mpcadds".split():
        cards += [card for group in getattr(model, name).values() for card in group]
    # pyNastran reads a TEMPP1 from an OP2, but not from a deck.
    return sorted((fields_of(card) for card in cards if card.type != "TEMPP1"), key=str)


def test_geometry_equals_the_deck(solve, tmp_path):
    written = read_strictly(solve(deck_of(101, "LOAD=1\nTEMP=9")).with_suffix(".OP2"))
    text = BULK
    for short, long in SPELT_OUT.items():
        text = text.replace(short, long)
    (tmp_path / "plain.bdf").write_text(text)
    given = read_bdf(tmp_path / "plain.bdf", punch=True, xref=False, debug=None)

    assert cards_of(written) == cards_of(given)
    assert written.spoints.keys() == given.spoints.keys()
    (heated,) = (card for card in written.loads[9] if card.type == "TEMPP1")
    assert (heated.eid, heated.tbar, heated.tprime) == (11, 30, 5)
    for model in written, given:
        model._cross_reference_nodes()
        model._cross_reference_coordinates()
    assert written.coords.keys() == given.coords.keys()
    for key, system in given.coords.items():
        assert written.coords[key].type[-1] == system.type[-1]
        assert np.allclose(written.coords[key].origin, system.origin, atol=1e-6)
        assert np.allclose(written.coords[key].beta(), system.beta(), atol=1e-6)
