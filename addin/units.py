"""Recognises the bridges of a model, and tells a wrong unit of length from a model that holds none."""

from dataclasses import replace
from functools import cache, partial

import numpy as np

from ..model.text import Refusal, Text
from ..recognition.layout import NoGirders
from ..recognition.plate_girder import Hints, Recognised, recognise
from ..recognition.source import UNITS, SourceModel, largest, unit_name
from ..recognition.survey import Site, survey
from .likelihood import main_sizes, may_scale, oddities
from .plausibility import refuse_implausible
from .selection import selected
from .settings.deck import stand_in
from .settings.reading import for_bridge
from .settings.schema import Settings

Outcomes = tuple[list[Site], dict[str, Recognised | Refusal]]


class WrongUnit(Refusal):
    def __init__(self, name: str, taken: str, size: float, likely: str) -> None:
        super().__init__(
            f"{name} has an implausible size: read in {taken}, it is {size:.4g} m across. Its lengths make a bridge in {likely}. "
            f'If that is right, set length_unit = "{likely}" under [model] in the settings.',
            f"{name} の寸法が不自然です。単位を {taken} として読むと全体で {size:.4g} m ですが、{likely} として読むと橋梁になります。"
            f'正しければ、設定の [model] に length_unit = "{likely}" と書いてください。',
        )
        self.likely = likely


def hints(settings: Settings) -> Hints:
    return Hints(
        settings.model.drop_girders,
        [(added.like, added.shift_m * 1000) for added in settings.model.add_girders],
        {
            name: sorted({m * 1000 for m in table.bearings_m})
            for name, table in settings.girders.items()
            if table.bearings_m is not None
        },
        stand_in(settings.deck),
        None if settings.concrete.deck is None else settings.concrete.deck == "slab",
    )


def _attempt(model: SourceModel, settings: Settings, scale: float) -> Outcomes:
    """Every structure in the model, and what became of each that the settings select."""
    solids = model.solids if scale == 1 else [replace(solid, vertices=solid.vertices * scale) for solid in model.solids]
    surveyed = cache(partial(survey, solids, explain=scale == 1))
    sites = surveyed(bool(settings.model.reverse))
    outcomes: dict[str, Recognised | Refusal] = {}
    for index in selected(sites, settings):
        own = for_bridge(settings, name := sites[index].name)
        try:
            outcomes[name] = recognised = recognise(surveyed(bool(own.model.reverse))[index], hints(own))
            refuse_implausible(recognised.bridge)
        except Refusal as refusal:
            outcomes[name] = refusal
    return sites, outcomes


def recognise_model(model: SourceModel, settings: Settings) -> Outcomes:
    """A model that makes a likelier bridge in another unit than in its own is refused with that unit."""
    try:
        sites, outcomes = _attempt(model, settings, 1.0)
    except NoGirders as refusal:
        _refuse_unit(model, settings)
        raise _with_size(refusal, model) from None
    if not (found := _recognised(outcomes)):
        _refuse_unit(model, settings)
    elif not settings.model.length_unit:
        _refuse_rivals(model, settings, unit_name(model.unit), model.unit, found)
    return sites, {name: _with_size(found, model) if isinstance(found, Refusal) else found for name, found in outcomes.items()}


def _recognised(outcomes: dict[str, Recognised | Refusal]) -> list[Recognised]:
    return [found for found in outcomes.values() if isinstance(found, Recognised)]


def _bridges_in(model: SourceModel, settings: Settings, unit: str) -> list[Recognised]:
    try:
        return _recognised(_attempt(model, settings, UNITS[unit] / model.unit)[1])
    except Refusal:
        return []


def _refuse_unit(model: SourceModel, settings: Settings) -> None:
    size = largest(model.solids)
    for name in ("m", "mm", "cm", "ft", "in"):
        scale = UNITS[name] / model.unit
        if abs(scale - 1) > 1e-6 and 1000 < size * scale < 3e6 and (found := _bridges_in(model, settings, name)):
            _refuse_rivals(model, settings, name, UNITS[name], found)
            raise _wrong_unit(model, name) from None


def _wrong_unit(model: SourceModel, likely: str) -> WrongUnit:
    across = float(np.ptp(np.concatenate([solid.vertices for solid in model.solids]), axis=0).max())
    return WrongUnit(model.name, unit_name(model.unit), across / 1000, likely)


def _refuse_rivals(model: SourceModel, settings: Settings, name: str, unit: float, found: list[Recognised]) -> None:
    """Sizes that are plausible in cm may be so in inches too, and likewise in m and ft. The plates and the deck then decide."""
    if not (own := oddities(found)):
        return
    rivals = {
        other: (oddities(bridges), bridges)
        for other, size in UNITS.items()
        if abs(size / unit - 1) > 1e-6 and may_scale(found, size / unit) and (bridges := _bridges_in(model, settings, other))
    }
    is_declared = model.declared_unit is not None and unit_name(model.declared_unit) == name
    if not rivals or (is_declared and all(count > own for count, _ in rivals.values())):
        return
    if len(usual := [other for other, (count, _) in rivals.items() if not count]) == 1:
        raise _wrong_unit(model, usual[0]) from None
    ways = {name: found[0], **{other: bridges[0] for other, (_, bridges) in rivals.items()}}
    sizes = {other: main_sizes(bridge) for other, bridge in ways.items()}
    raise Refusal(
        f"The unit of {model.name} cannot be told, since it makes a bridge in more than one: "
        + "; ".join(f'in "{other}", {words.en}' for other, words in sizes.items())
        + ". Set length_unit under [model] in the settings.",
        f"{model.name} は複数の単位で橋梁になるため、長さの単位を判断できません（"
        + "／".join(f'"{other}" では{words.ja}' for other, words in sizes.items())
        + "）。設定の [model] に length_unit を指定してください。",
    ) from None


def _with_size(refusal: Refusal, model: SourceModel) -> Refusal:
    if not model.solids or 1000 < (size := largest(model.solids)) < 1e6:
        return refusal
    unit = unit_name(model.unit)
    refusal.text = Text(
        f"{refusal.text.en} Its size is implausible too: read in {unit}, its largest element is {size / 1000:.4g} m long. "
        "Check model.length_unit.",
        f"{refusal.text.ja}寸法も不自然です。単位 {unit} では最大の要素が {size / 1000:.4g} m です。model.length_unit を確認してください。",
    )
    return refusal
