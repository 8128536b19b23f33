"""The user's train."""

import numpy as np

from ....analysis.concrete.trains import equivalent_uniform
from ....model.bridge import Bridge
from ....model.concrete import Train
from ....model.provenance import Source
from ....model.text import Refusal, Text, metres
from ..ledger import Ledger
from ..tables.concrete import Railway
from ..tables.design import Loads

SLEEPER_M = 2.4


def settle_train(bridge: Bridge, table: Railway, loads: Loads, ledger: Ledger) -> Train:
    if "after" not in [load.stage for load in loads.area] + [load.stage for load in loads.line]:
        raise Refusal(
            'The track weighs nothing. Give its ballast, sleepers and rails in loads.area or loads.line, at stage "after".',
            '軌道の重量がありません。道床・まくらぎ・レールの重量を loads.area か loads.line に stage = "after" で指定してください。',
        )
    in_m, tracks = "{:g} m".format, tuple(1000 * offset for offset in table.tracks_m)
    ledger.note(Text("Tracks", "軌道中心"), metres(*tracks), Source.SET, "railway.tracks_m")
    ledger.note(Text("Impact of the train", "列車荷重の衝撃係数"), f"{table.impact:g}", Source.SET, "railway.impact")
    sleeper = 1000 * ledger.choose(
        Text("Length of a sleeper", "まくらぎ長"), "railway.sleeper_m", in_m, table.sleeper_m, SLEEPER_M
    )
    what = Text("Eccentricity from the centrifugal force", "遠心荷重による偏心量")
    eccentricity = 1000 * ledger.choose(what, "railway.eccentricity_m", in_m, table.eccentricity_m, 0.0)
    edges = bridge.deck.edges
    if min(tracks) - sleeper / 2 < edges[0] - 1 or max(tracks) + sleeper / 2 > edges[1] + 1:
        raise Refusal(
            f"railway.tracks_m ({metres(*tracks)}) puts a sleeper off the deck ({metres(*edges)}). Offsets run from the middle of the girder group.",
            f"railway.tracks_m（{metres(*tracks)}）ではまくらぎが床版（{metres(*edges)}）の外に出ます。位置は主桁群の中心から指定してください。",
        )
    what = Text("Train", "列車荷重")
    if table.uniform_kN_m:
        ledger.note(what, f"{table.uniform_kN_m:g} kN/m", Source.SET, "railway.uniform_kN_m")
        return Train(tracks, table.impact, uniform=(table.uniform_kN_m,) * 2, eccentricity=eccentricity, sleeper=sleeper)
    axles, positions = 1000 * np.array(table.axles_kN), 1000 * np.cumsum([0.0, *table.spacings_m])
    listed = [", ".join(f"{value:g}" for value in own) for own in (table.axles_kN, table.spacings_m)]
    ledger.note(what, f"{listed[0]} kN" + f" @ {listed[1]} m" * bool(table.spacings_m), Source.SET, "railway.axles_kN")
    uniform = equivalent_uniform(axles, positions, bridge.spans[0]) if table.equivalent else None
    return Train(tracks, table.impact, tuple(axles.tolist()), tuple(positions.tolist()), uniform, eccentricity, sleeper)
