"""Two guards on the beam checks: the bottom flange's own stress, and the elastic buckling of the bare steel."""

from collections.abc import Iterator

import numpy as np

from ...model.basis import ACTIONS
from ...model.bridge import Girder, covering
from ...model.provenance import UNCERTAIN, Clause
from ...model.results import Case, GroupResult, Omission, Place
from ...model.shell import ShellEffects
from ...model.text import Text
from ...model.trace import given
from ..bracing.forces import Force, context
from ..context import Context
from ..topic import Analysed
from ..undecided import unless_earthquake_assumed
from .comparison import place_name
from .tables import BUCKLING, where

OWN = Clause("Shell model", UNCERTAIN)
AMPLE = 1.5  # of the buckling load over the design load. Under it, a first-order analysis misses more than two thirds of a sway
_SLENDER = Text(
    f"the steel buckles elastically at less than {AMPLE:g} times the design load, so second-order effects are large, and they are not analysed",
    f"弾性座屈荷重が設計荷重の {AMPLE:g} 倍未満です。二次の影響が大きくなりますが、解析していません",
)
_FLANGE = Text(
    "The mean stress in the bottom flange's own shells, where each span sags most and beside each pier, under every combination with "
    "wind and earthquake. It is held to the limit for tension, whichever its sign; buckling is in the girder's checks.",
    "各径間の正曲げ最大位置と中間支点付近における下フランジのシェル要素の平均応力度を、風・地震を含むすべての組合せについて引張の制限値と"
    "比較する。座屈は主桁の照査による。",
)
_WORDS = {
    **{f"σ{key},FE": Text(f"Stress in the shells, {title.en}", f"FEM の応力度（{title.ja}）") for key, title in ACTIONS.items()},
    "σd,FE": Text("Design stress in the shells", "FEM の設計応力度"),
    "λcr": Text("Lowest elastic buckling factor", "最小の弾性座屈荷重倍率"),
}


def groups(analysed: Analysed) -> Iterator[GroupResult]:
    if shell := analysed.effects.shell:
        yield _flanges(analysed, shell)
        if shell.buckling:
            yield _buckling(analysed, shell)


def _place(name: str, girder: Girder, station: float, description: str, drop: float) -> Place:
    first, last = (girder.axis.at([station - 500, station + 500]) - [0, 0, drop]).tolist()
    elements = tuple(dict.fromkeys(piece.element for piece in covering(girder.pieces, station)))
    return Place(name, station, elements, description, (tuple(first), tuple(last)))


def _flanges(analysed: Analysed, shell: ShellEffects) -> GroupResult:
    basis, places, plates = analysed.reading.basis, [], []
    for spot in shell.flanges:
        girder = analysed.reading.bridge.girders[spot.girder]
        section = girder.section_at(spot.station)
        plates.append(section.bottom)
        description = f"{section.bottom} {section.bottom.grade}"
        places.append(_place(f"{place_name(girder.name, spot)} FE", girder, spot.station, description, section.depth))
    c = context("shell_flanges", basis, len(places))
    actions = {key: np.array([spot.stresses[key][1] for spot in shell.flanges]) for key in shell.flanges[0].stresses}
    material = c.material(",l", [plate.grade for plate in plates], given("tl", [plate.thickness for plate in plates], "mm"))
    title, demand = (
        Text("Bottom flange: stress in the shells", "下フランジ FEM の応力度"),
        Force.analysed(actions, (1, -1)).design(c, "σ", ",FE"),
    )
    check = c.check("shell_bottom_flange", title, "II 5.3.5", demand, c.limits.tension(material), glossary=_WORDS)
    name = Text("Flanges in the shell model", "FEM による下フランジ応力度")
    return GroupResult(c.name, name, tuple(places), (unless_earthquake_assumed(check, basis),), (_FLANGE,))


def _buckling(analysed: Analysed, shell: ShellEffects) -> GroupResult:
    bridge, basis, mode = analysed.reading.bridge, analysed.reading.basis, shell.buckling[0]
    c = Context("shell_buckling", basis, [Case(basis.combinations[0])], 1)
    girder = next((girder for girder in bridge.girders if girder.name == mode.member), None)
    place = _place(f"{mode.member} λcr", girder, mode.station, "", 0.0) if girder else Place(f"{mode.member} λcr", mode.station)
    demand, limit = c.gamma["D1"], given("λcr", [mode.value], clause=OWN)
    doubtful = Omission(_SLENDER, "cross_frames", np.array([1 <= mode.value / basis.combinations[0]["D1"] < AMPLE]))
    title = Text("Steel under wet concrete: elastic buckling", "床版打込み時の鋼桁 弾性座屈")
    check = c.check("shell_buckling", title, OWN.number, demand, limit, omission=doubtful, glossary=_WORDS)
    found = Text(f"The lowest mode is in {where(mode).en}.", f"最低次のモード：{where(mode).ja}。")
    return GroupResult(c.name, Text("Buckling in the shell model", "FEM による弾性座屈"), (place,), (check,), (BUCKLING, found))
