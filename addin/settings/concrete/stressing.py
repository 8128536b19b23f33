"""How the tendons are stressed: from the settings, the model, or usual values."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil, sqrt

from ....model.concrete import Tendon
from ....model.provenance import Source
from ....model.text import Refusal, Text, unknown
from ....recognition.source import Cable
from ..ledger import Ledger, NoEffect
from ..schema import Settings

JACKING, FRICTION, WOBBLE, SET_MM = 0.70, 0.30, 0.004, 8.0
_OF_DUCTS = ("stressed_from", "friction_per_radian", "friction_per_metre", "set_mm", "duct_mm")
_TENSIONING = {
    "post": Text("post-tensioned and grouted", "ポストテンション（グラウトあり）"),
    "pre": Text("pretensioned", "プレテンション"),
}
_ENDS = {
    "both": Text("both ends", "両引き"),
    "start": Text("the start", "片引き（起点側）"),
    "end": Text("the end", "片引き（終点側）"),
}


class Stressing:
    """Gives a tendon its duct and its stress. Where the model's tendons differ in a value, the worst holds for all."""

    def __init__(self, settings: Settings, tendons: Sequence[Tendon], stated: Sequence[Cable], ledger: Ledger) -> None:
        self._table, self._later = table, later = settings.prestress, settings.relief.second_stage
        self._stated = {cable.element: cable.jacking for cable in stated if cable.jacking}
        how = ledger.choose(
            Text("Tensioning", "緊張方式"), "prestress.tensioning", _TENSIONING.__getitem__, table.tensioning, "post"
        )
        self._ducts, names = how == "post", list(dict.fromkeys(tendon.name for tendon in tendons))
        for source in (Source.SET, Source.READ, Source.ASSUMED):
            if stresses := sorted({stress for stress, origin in map(self._jacking, tendons) if origin is source}):
                value = (
                    ", ".join(f"{stress:g}" for stress in stresses)
                    + " N/mm²"
                    + f" ({JACKING:.2f}σpu)" * (source is Source.ASSUMED)
                )
                ledger.note(Text("Stress at the jack", "緊張時の引張応力度"), value, source, "prestress.jacking_N_mm2")
        for stray in set(later) - set(names):
            raise Refusal.of(unknown(f"relief.second_stage: {stray}", stray, names))
        if later:
            ledger.note(
                Text("Tendons stressed after tying", "横組み後に緊張するケーブル"),
                ", ".join(later),
                Source.SET,
                "relief.second_stage",
            )
        if not self._ducts:
            for key in (
                *(f"prestress.{key}" for key in _OF_DUCTS if getattr(table, key) is not None),
                *["relief.second_stage"] * bool(later),
            ):
                raise NoEffect(
                    f"{key} has no effect on pretensioned strands. Remove it.",
                    f"プレテンションでは {key} は使われません。削除してください。",
                    key,
                )
            return

        def chosen(key: str, what: Text, unit: str, assumed: float, read: Sequence[float | None] = ()) -> float:
            found = max(filter(None, read)) if read and all(read) else None
            return ledger.choose(
                what, f"prestress.{key}", f"{{:g}}{unit}".format, getattr(table, key), assumed, found, Source.READ
            )

        self._ends = ledger.choose(
            Text("Stressed from", "緊張端"), "prestress.stressed_from", _ENDS.__getitem__, table.stressed_from, "both"
        )
        self._friction = (
            chosen(
                "friction_per_radian", Text("Friction μ", "摩擦係数 μ"), " /rad", FRICTION, [cable.friction for cable in stated]
            ),
            chosen("friction_per_metre", Text("Friction λ", "摩擦係数 λ"), " /m", WOBBLE) / 1000,
        )
        self._slip = chosen("set_mm", Text("Anchor set", "セット量"), " mm", SET_MM, [cable.slip for cable in stated])
        ducts = ", ".join(f"{duct:g}" for duct in sorted(set(map(self._duct, tendons))))
        ledger.note(
            Text("Diameter of the ducts", "シース径"),
            f"{ducts} mm",
            Source.SET if table.duct_mm else Source.ASSUMED,
            "prestress.duct_mm",
        )

    def _jacking(self, tendon: Tendon) -> tuple[float, Source]:
        if self._table.jacking_N_mm2:
            return self._table.jacking_N_mm2, Source.SET
        read = self._stated.get(tendon.element)
        return (read, Source.READ) if read else (round(JACKING * tendon.strand.tensile), Source.ASSUMED)

    def _duct(self, tendon: Tendon) -> float:
        return self._table.duct_mm or 5.0 * ceil(1.85 * sqrt(tendon.strand.area) / 5)

    def __call__(self, tendon: Tendon) -> Tendon:
        tendon = replace(tendon, jacking=self._jacking(tendon)[0], second_stage=tendon.name in self._later)
        if not self._ducts:
            return tendon
        return replace(tendon, duct=self._duct(tendon), stressed_from=self._ends, friction=self._friction, slip=self._slip)
