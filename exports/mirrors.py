"""Finds the girders that need be shown only once, such as the two outer ones of a symmetrical bridge."""

from dataclasses import replace

import numpy as np

from ..model.results import BridgeResult, GirderResult

_ALIKE = 1e-4  # between two ratios that print as one


def alike_girders(result: BridgeResult) -> list[list[GirderResult]]:
    """Sets of girders with the same plates under the same forces, and the same outcome of every check."""
    sets: list[tuple[object, list[GirderResult]]] = []
    for girder in result.girders:
        build = _build(girder)
        if own := next((own for other, own in sets if other == build and _same_figures(own[0], girder)), None):
            own.append(girder)
        else:
            sets.append((build, [girder]))
    return [own for _, own in sets]


def _build(result: GirderResult) -> object:
    girder = result.girder
    marks = (*result.effects.stations, *girder.stiffener_stations, *(splice.station for splice in girder.splices))
    return (
        [(block.segment.section, block.segment.web_heights, block.segment.haunch) for block in result.blocks],
        [round(mark) for mark in marks],
        [replace(tendon, element="") for tendon in girder.tendons],
        [(c.key, c.omission and c.omission.stations.tobytes(), (c.envelope > 1).tobytes()) for c in result.checks],
    )


def _same_figures(one: GirderResult, other: GirderResult) -> bool:
    ratios = [np.array([check.envelope for check in girder.checks]) for girder in (one, other)]
    moments = [np.array([girder.effects.moment[key] for key in ("D1", "D2", "L_max", "L_min")]) for girder in (one, other)]
    return np.allclose(ratios[0], ratios[1], rtol=0, atol=_ALIKE, equal_nan=True) and np.allclose(
        moments[0], moments[1], rtol=0, atol=_ALIKE * np.abs(moments[0]).max()
    )
