"""The results document as pandas tables."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from .document.units import Data

if TYPE_CHECKING:
    from pandas import DataFrame

_QUANTITIES = ("moment_kNm", "shear_kN", "torsion_kNm", "deflection_mm")
_PLATES = ("top_flange", "web", "bottom_flange")


def _frame(rows: Iterable[Data]) -> "DataFrame":
    import pandas  # slow to load, and the command never needs it

    return pandas.DataFrame(list(rows))


def _bridges(document: Data) -> Iterator[tuple[Data, Data]]:
    """Each bridge, after the column that names it where there are several."""
    return (({"bridge": bridge["name"]} if len(document["bridges"]) > 1 else {}, bridge) for bridge in document["bridges"])


def _girders(document: Data) -> Iterator[tuple[Data, Data]]:
    return ((name | {"girder": girder["name"]}, girder) for name, bridge in _bridges(document) for girder in bridge["girders"])


def listed(document: Data, key: str) -> "DataFrame":
    return _frame(name | row for name, bridge in _bridges(document) for row in bridge[key])


def named(document: Data) -> dict[str, "DataFrame"]:
    rows: dict[str, list[Data]] = {}
    for name, bridge in _bridges(document):
        for table in bridge["tables"]:
            rows.setdefault(table["key"], []).extend(name | row for row in table["rows"])
    return {key: _frame(own) for key, own in rows.items()}


def sections(document: Data) -> "DataFrame":
    return _frame(name | row for name, girder in _girders(document) for row in (*_plates(girder), *_outlines(girder)))


def _plates(girder: Data) -> Iterator[Data]:
    for segment in girder["segments"]:
        yield {key: segment[key] for key in ("from_m", "to_m", "haunch_mm")} | {
            f"{plate}_{key}": value
            for plate, grade in zip(_PLATES, segment["grades"], strict=True)
            for key, value in zip(("width_mm", "thickness_mm", "grade"), (*segment[f"{plate}_mm"], grade), strict=True)
        }


def _outlines(girder: Data) -> Iterator[Data]:
    for run in girder.get("outlines", ()):
        sizes = {f"{end}_{key}": value for end in ("start", "end") for key, value in run[end].items() if key != "points_mm"}
        yield {"from_m": run["from_m"], "to_m": run["to_m"]} | sizes


def forces(document: Data) -> "DataFrame":
    return _frame(
        name
        | {"action": action, "station_m": station}
        | {key: girder[key][action][i] for key in _QUANTITIES if action in girder[key]}
        for name, girder in _girders(document)
        for action in girder["moment_kNm"]
        if "_at_" not in action
        for i, station in enumerate(girder["stations_m"])
    )


def reactions(document: Data) -> "DataFrame":
    return _frame(
        name | {"action": action, "station_m": station, "reaction_kN": reaction}
        for name, girder in _girders(document)
        for action, values in girder["reactions_kN"].items()
        for station, reaction in zip(girder["supports_m"], values, strict=True)
    )
