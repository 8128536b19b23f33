"""The design basis: an edition's factors and tables, and the dead loads."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from .bracing import BracingDesign
from .bridge import Band
from .continuity import Continuity
from .fatigue import FatigueDesign
from .horizontal import HorizontalActions
from .provenance import Clause, Standing
from .slab import SlabDesign
from .text import Text
from .trace import Value, given

if TYPE_CHECKING:
    from .concrete import ConcreteDesign

Stage = Literal["before", "after"]  # composite action
Triple = tuple[float, float, float]


@dataclass(frozen=True)
class Factor:
    symbol: str
    value: float
    unit: str
    title: Text
    clause: Clause
    overridden: bool = False


def factor(symbol: str, value: float, unit: str, number: str, standing: Standing, en: str, ja: str) -> Factor:
    return Factor(symbol, value, unit, Text(en, ja), Clause(number, standing))


@dataclass(frozen=True)
class Grade:
    yield_strength: Triple  # for t ≤ 40, t ≤ 75 and t ≤ 100 mm
    shear_strength: Triple
    web_ratios: Triple  # largest b/t with no, one and two horizontal stiffeners
    unstiffened_web_ratio: float  # largest b/t with no vertical stiffeners
    unbraced_ratio: float  # largest l/b of a compression flange
    xi2: float = 1.0
    yield_standing: tuple[Standing, ...] = (Standing.RECALLED,) * 3
    shear_standing: tuple[Standing, ...] = (Standing.RECALLED,) * 3
    ratio_standing: Standing = Standing.RECALLED  # of the last two ratios
    family: str = ""  # the grade whose row it takes in the code's other tables: SM400, SM490, SM490Y, SM570, SBHS400 or SBHS500


ACTIONS = {
    "D1": Text("dead load before composite action", "合成前死荷重"),
    "D2": Text("dead load after composite action", "合成後死荷重"),
    "L": Text("live load with impact", "活荷重（衝撃を含む）"),
    "SH": Text("creep and shrinkage", "クリープ・乾燥収縮"),
    "TF": Text("temperature difference", "温度差"),
    "SD": Text("support settlement", "支点沈下"),
    "TH": Text("uniform temperature", "温度変化"),
    "WS": Text("wind on the structure", "橋桁に対する風荷重"),
    "WL": Text("wind on the traffic", "活荷重に対する風荷重"),
    "EQ1": Text("level 1 earthquake", "レベル1地震動"),
    "EQ2": Text("level 2 earthquake", "レベル2地震動"),
}
HORIZONTAL = ("WS", "WL", "EQ1", "EQ2")


@dataclass(frozen=True, eq=False)
class Combination:
    key: str
    title: Text
    clause: Clause
    factors: Mapping[str, float]  # the net γp·γq on each of the ACTIONS that enters
    resistance: Mapping[str, Factor] = field(default_factory=dict)  # in place of the basis's factors of the same keys
    at_yield: bool = False  # the allowable-stress edition's check against yield, or a concrete girder's ultimate load
    pour: int = 0  # the state just after this pour of the deck, counted from 1
    situation: str = ""  # of concrete girders: the row of stress limits that applies, if any

    def __getitem__(self, action: str) -> float:
        return self.factors.get(action, 0.0)

    @property
    def horizontal(self) -> bool:
        return any(self[action] for action in HORIZONTAL)


@dataclass(frozen=True)
class Basis:
    code: str
    title: Text
    live_load: Literal["A", "B"]
    factors: Mapping[str, Factor]
    grades: Mapping[str, Grade]
    combinations: tuple[Combination, ...]
    allowable: bool = False  # the edition checks by allowable stress, and not by partial factors
    continuity: Continuity = field(default_factory=Continuity)
    horizontal: HorizontalActions = field(default_factory=HorizontalActions)
    bracing: BracingDesign = field(default_factory=BracingDesign)
    slab: SlabDesign = field(default_factory=SlabDesign)
    fatigue: FatigueDesign = field(default_factory=FatigueDesign)
    actions: Mapping[str, Text] = field(default_factory=lambda: ACTIONS)
    concrete: "ConcreteDesign | None" = None  # of concrete girders

    def __getitem__(self, key: str) -> float:
        return self.factors[key].value

    @property
    def traffic(self) -> str:
        """A, B or railway."""
        return "railway" if self.concrete and self.concrete.train else self.live_load

    def traced(self, key: str) -> Value:
        factor = self.factors[key]
        return given(factor.symbol, factor.value, factor.unit, factor.clause)

    @property
    def vertical_combinations(self) -> tuple[Combination, ...]:
        """Those that can govern a main girder. The rest add no vertical load, since the bearings let the deck expand."""
        return tuple(c for c in self.combinations if not (c.horizontal or c["TH"] or c.at_yield))

    @property
    def service_combinations(self) -> tuple[Combination, ...]:
        """All those of the finished bridge, wind and earthquake included."""
        return tuple(c for c in self.combinations if c["D2"] and not c.at_yield)


@dataclass(frozen=True)
class DeckLoad:
    """A load along the whole deck, spread over a band of offsets; a band of no width is a line load."""

    title: Text
    stage: Stage
    per_length: float
    band: Band
    beyond_bearings: bool = False
    poured: bool = False  # it comes with each pour of the deck


@dataclass(frozen=True)
class GirderLoad:
    """A force spread evenly between two stations of a girder; with one station twice, a point load."""

    title: Text
    stage: Stage
    girder: int
    force: float
    start: float
    end: float
    poured: bool = False


DeadLoad = DeckLoad | GirderLoad
