"""What cross frames and laterals share: their places in a bay, and the listing of their sizes."""

from collections.abc import Sequence

from ...model.bridge import Bridge
from ...model.provenance import Source
from ...model.text import Refusal, Text, metres
from .ledger import Ledger

SAME_PLACE = 300.0


def note_sizes(ledger: Ledger, what: Text, labels: Sequence[str], given: bool, setting: str) -> None:
    """An empty label stands for a member whose size is not known."""
    known, lacking = "; ".join(dict.fromkeys(filter(None, labels))), labels.count("")
    words = (f"not known for {lacking}", f"{lacking} 箇所は不明") if lacking else ("", "")
    if labels:
        value = Text(*("; ".join(filter(None, (known, part))) for part in words))
        ledger.note(what, value, Source.SET if given else Source.MEASURED, setting)


def stations_in(bridge: Bridge, number: int, left_m: float, right_m: float | None, key: str) -> tuple[float, float]:
    if number >= len(bridge.girders):
        raise Refusal(
            f"{key} names bay {number}, but the bays run from 1 (G1 to G2) to {len(bridge.girders) - 1}.",
            f"{key} の主桁間 {number} はありません。1（G1〜G2）から {len(bridge.girders) - 1} で指定してください。",
        )
    stations = left_m * 1000, (left_m if right_m is None else right_m) * 1000
    for girder, station in zip(bridge.girders[number - 1 :], stations, strict=False):
        if not girder.start - SAME_PLACE <= station <= girder.end + SAME_PLACE:
            raise Refusal(
                f"{key} has the station {metres(station)}, but {girder.name} runs over {metres(girder.start, girder.end)}.",
                f"{key} の位置 {metres(station)} が {girder.name}（{metres(girder.start, girder.end)}）の外です。",
            )
    return stations
