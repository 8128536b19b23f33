"""The grillage's answer at a place where the shell model was read."""

import numpy as np

from ...analysis.composite import staged_section
from ...model.results import Reading
from ...model.shell import ShellEffects
from ...model.trace import Array, given


def stresses(reading: Reading, shell: ShellEffects, girder: int, station: float, pier: int | None, heights: Array) -> Array:
    """In the steel, under dead and live load. Beside a pier, counted from 0, the deck is cracked if the analysis took it so."""
    effects, model = shell.grillage.girders[girder], reading.basis.continuity.stiffness
    section = staged_section(reading.bridge, girder, np.array([station]), reading.basis)
    keys = {"D1": "D1", "D2": "D2", "L": "L_max" if pier is None else "L_min"}
    moments = {key: given(key, np.interp(station, effects.stations, effects.moment[own])) for key, own in keys.items()}
    if pier is None or not reading.bridge.composite or model == "uncracked":
        parts = section.in_steel(moments, given("z", heights))
    else:
        outcome = [place for place in shell.grillage.comparisons if place.over_pier][pier].outcomes[model]
        parts = section.stiffened(outcome.rebar_factor).in_cracked_steel(moments, given("z", heights))
    return np.sum([part.data for part in parts.values()], axis=0)
