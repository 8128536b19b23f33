"""A girder's envelopes under live load and settlement, whichever model gave its influence surfaces."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..model.basis import Basis
from ..model.effects import LoadPosition
from ..model.trace import Array
from .loads.live import Traffic

RESPONSES = ("moment", "shear", "torsion", "deflection", "reactions")
Tables = dict[str, dict[str, Array]]  # by response and action


def add_live_load(
    tables: Tables, traffic: Traffic, basis: Basis, surfaces: Mapping[str, Array]
) -> dict[str, tuple[LoadPosition, ...]]:
    """Returns where the load stood. With no surfaces of torsion, there is none."""
    moment, shear, torsion, deflection, reactions = (tables[response] for response in RESPONSES)
    positions: dict[str, tuple[LoadPosition, ...]] = {}
    for name, sign in (("max", 1), ("min", -1)):
        bent = traffic.extreme(surfaces["moment"], sign, basis["p1_moment"], surfaces["shear"])
        sheared = traffic.extreme(surfaces["shear"], sign, basis["p1_shear"], surfaces["moment"])
        moment[f"L_{name}"], shear[f"L_at_moment_{name}"] = bent.value, bent.coincident
        shear[f"L_{name}"], moment[f"L_at_shear_{name}"] = sheared.value, sheared.coincident
        positions |= {f"moment_{name}": bent.positions, f"shear_{name}": sheared.positions}
        borne = traffic.extreme(surfaces["reactions"], sign, basis["p1_shear"])
        reactions[f"L_{name}"], positions[f"reaction_{name}"] = borne.value, borne.positions
        deflection[f"L_{name}"] = traffic.extreme(surfaces["deflection"], sign, basis["p1_moment"]).value
        twisted = surfaces.get("torsion")
        torsion[f"L_{name}"] = (
            0 * bent.value + 0.0 if twisted is None else traffic.extreme(twisted, sign, basis["p1_shear"]).value
        )
    sagged = traffic.extreme(surfaces["deflection"], 1, basis["p1_moment"], with_impact=False)
    deflection["L_max_no_impact"] = sagged.value
    return positions | {"deflection_max": sagged.positions}


def add_settlement(tables: Tables, settled: Sequence[Mapping[str, Array]]) -> None:
    """`settled` has the responses to each line of bearings that may sink."""
    if not settled:
        return
    each = {response: np.array([own[response] for own in settled]) for response in RESPONSES}
    for name, sign in (("max", 1), ("min", -1)):
        for response, values in each.items():
            tables[response][f"SD_{name}"] = (values * (sign * values > 0)).sum(axis=0)
        for response, leading in (("shear", "moment"), ("moment", "shear")):
            tables[response][f"SD_at_{leading}_{name}"] = (each[response] * (sign * each[leading] > 0)).sum(axis=0)
