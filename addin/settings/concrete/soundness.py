"""Refuses tendons that could not be built."""

from math import ceil

import numpy as np

from ....model.bridge import Girder
from ....model.concrete import blend, soffits
from ....model.text import Refusal, metres

_ANCHORAGE = 500.0  # within this of its ends, a duct may break the surface


def refuse_unsound(girder: Girder) -> None:
    if girder.tendons and all(tendon.second_stage for tendon in girder.tendons):
        raise Refusal(
            f"relief.second_stage lists every tendon of {girder.name}, which must carry its own weight before it is tied. Leave some out.",
            f"relief.second_stage に {girder.name} の全ケーブルが指定されています。横組み前の自重を支えるケーブルを残してください。",
        )
    for tendon in girder.tendons:
        start, end = tendon.stations[0], tendon.stations[-1]
        stations = np.union1d(tendon.stations, np.arange(250 * ceil(start / 250), end, 250))
        outlines, shares = blend(girder, stations)
        y, z = (np.interp(stations, tendon.stations, own) for own in (tendon.offsets, tendon.levels))
        room = (shares.T * [outline.clearance(y, z) for outline in outlines]).sum(axis=0)
        room = np.minimum(
            room,
            np.where(
                (stations < girder.start - 1) | (stations > girder.end + 1),
                -np.abs(stations - np.clip(stations, girder.start, girder.end)),
                np.inf,
            ),
        )
        lack = (
            np.where(np.minimum(stations - start, end - stations) < _ANCHORAGE, 0.0, max(tendon.duct, tendon.strand.diameter) / 2)
            - room
        )
        if lack.max() > 1:
            worst, run = int(lack.argmax()), stations[lack > 1][[0, -1]]
            where, height = metres(stations[worst]), z[worst] - soffits(girder, stations)[worst]
            remedy = f"{tendon.element} in the model" if tendon.element else "prestress.tendons"
            raise Refusal(
                f"Tendon {tendon.name} of {girder.name} lies outside the concrete at station {where}, by {lack[worst]:.0f} mm with its duct: it is "
                f"{height:.0f} mm above the soffit and {y[worst]:.0f} mm to the left. It first leaves at {metres(run[0])}. Correct {remedy}.",
                f"{girder.name} の PC鋼材 {tendon.name} が位置 {where} でコンクリートの外に {lack[worst]:.0f} mm 出ています（シースを含む。下縁から "
                f"{height:.0f} mm、左へ {y[worst]:.0f} mm）。最初に外れる位置は {metres(run[0])} です。{tendon.element or remedy} を修正してください。",
            )
