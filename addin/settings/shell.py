"""The shell model: what the settings say, and what is assumed. They are read only when it is analysed."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...model.bridge import Bridge
from ...model.results import Reading
from ...model.text import Refusal, Text
from .ledger import Ledger
from .lines import EXAMPLE, Line
from .tables.shell import Shell

if TYPE_CHECKING:
    from ...model.shell import ShellDesign


def usual_size(bridge: Bridge) -> float:
    """A sixtieth of the shortest span, in round figures."""
    return float(min(max(50 * round(min(bridge.spans) / 3000), 250), 1000))


def shell_design(bridge: Bridge, table: Shell, ledger: Ledger) -> "ShellDesign":
    from ...model.shell import HOLDINGS, ShellDesign

    def stiffness(key: str, en: str, ja: str) -> float | None:
        what, value = Text(f"Shell model: bearings, {en}", f"FEM 支承のばね（{ja}）"), getattr(table, key)
        if value or key != "along_kN_mm":
            ledger.choose(what, f"shell.{key}", lambda k: f"{k:g} kN/mm" if k else Text("rigid", "剛"), value, 0.0)
        return value and value * 1000

    if table.fixed_support and table.fixed_support > len(bridge.spans) + 1:
        raise Refusal(
            f"shell.fixed_support is {table.fixed_support}, but the bridge has {len(bridge.spans) + 1} lines of bearings. Count them from 1.",
            f"shell.fixed_support が {table.fixed_support} ですが、支承線は {len(bridge.spans) + 1} 本です。起点側から 1, 2, … で指定してください。",
        )
    for key, springs in (("fixed_support", ["along_kN_mm"]), ("held_by", ["along_kN_mm", "across_kN_mm"])):
        if getattr(table, key) and all(getattr(table, spring) for spring in springs):
            raise Refusal(
                f"shell.{key} has no effect with {' and '.join(springs)}, since every bearing then holds the bridge. Remove it.",
                f"{'、'.join(springs)} を指定すると全支承が分担するため、shell.{key} は使われません。削除してください。",
            )
    size = ledger.choose(
        Text("Shell model: size of the elements", "FEM 要素寸法"),
        "shell.mesh_mm",
        "{:g} mm".format,
        table.mesh_mm,
        usual_size(bridge),
    )
    vertical, across = stiffness("vertical_kN_mm", "vertical", "鉛直"), stiffness("across_kN_mm", "across", "橋軸直角方向")
    along, holding, fixed = stiffness("along_kN_mm", "along", "橋軸方向"), table.held_by or "shared", 1
    if not (along and across):
        ledger.choose(
            Text("Shell model: held in plan", "FEM 水平方向の拘束"), "shell.held_by", HOLDINGS.__getitem__, table.held_by, holding
        )
    if not along:
        what = Text("Shell model: fixed line of bearings", "FEM 固定支点")
        fixed = ledger.choose(what, "shell.fixed_support", "S{}".format, table.fixed_support, _usual_fixed(bridge))
    return ShellDesign(size, holding, fixed - 1, vertical, along, across)


def _usual_fixed(bridge: Bridge) -> int:
    """The first end of a simple span, or else the pier nearest to the middle."""
    return len(bridge.spans) // 2 + 1


def lines(reading: Reading) -> Iterator[Line]:
    yield "\n[shell]"
    yield (
        "mesh_mm",
        usual_size(reading.bridge),
        Text("for --analysis shell, as is all this table", "この表は --analysis shell の場合に使用"),
    )
    yield "held_by", "shared", Text('in plan; or "first-girder"', '水平方向の拘束。または "first-girder"')
    yield (
        "fixed_support",
        _usual_fixed(reading.bridge),
        Text("the line of bearings that holds it lengthways", "橋軸方向に固定する支承線"),
    )
    yield Text(
        "vertical_kN_mm, along_kN_mm and across_kN_mm would make every bearing elastic.",
        "vertical_kN_mm, along_kN_mm, across_kN_mm で各支承を弾性支持にできます。",
    )
    yield "memory_GB", 8.0, EXAMPLE
