"""How much memory an analysis will take, from the counts of its mesh and before that is made."""

from math import ceil, log2

from ...model.basis import Basis
from ...model.bridge import Bridge
from ...model.text import Refusal
from .mesh.whole import Mesher

COARSEST = 5000.0


def needed(mesher: Mesher, bridge: Bridge, basis: Basis, size: float) -> float:
    """In bytes. It is fitted to measured runs, and errs high: `benchmarks/shell_memory.py` shows by how much."""
    unknowns, deck_nodes, slices = mesher.counts(size)
    results = min(slices, 45 * sum(bridge.spans) / min(bridge.spans))  # on one girder
    structures = 2 + (basis.continuity.stiffness == "iterated" and len(bridge.spans) > 1)
    factored = structures * unknowns * (1200 + 135 * log2(unknowns))
    states = unknowns * (1500 + 250 * len(basis.continuity.pours))
    return 3e8 + factored + states + deck_nodes * (results * (150 + 12 * len(bridge.girders)) + 8000)


def refuse_too_large(mesher: Mesher, bridge: Bridge, basis: Basis, size: float, room: float) -> None:
    if (need := needed(mesher, bridge, basis, size)) <= room:
        return
    fitting = size
    # A little is kept in hand, since what is free changes from one run to the next.
    while fitting <= COARSEST and needed(mesher, bridge, basis, fitting) > 0.9 * room:
        fitting = 10.0 * ceil(fitting * 1.02 / 10)
    unknowns, figures = f"{round(mesher.counts(size)[0], -3):,}", (f"{need / 1e9:.1f} GB", f"{max(room, 0) / 1e9:.1f} GB")
    remedy = f"Set shell.mesh_mm = {fitting:g} or more, which would fit.", f"shell.mesh_mm = {fitting:g} 以上であれば収まります。"
    if fitting > COARSEST:
        remedy = (
            "No mesh of this bridge would fit. Free some memory, raise shell.memory_GB if it is set, or use --analysis grillage.",
            "どの要素寸法でも収まりません。メモリを空ける、shell.memory_GB を増やす、または --analysis grillage を使ってください。",
        )
    raise Refusal(
        f"A shell mesh of {size:g} mm has about {unknowns} unknowns and needs about {figures[0]} of memory, where there is {figures[1]}. {remedy[0]}",
        f"要素寸法 {size:g} mm のシェルモデルは約 {unknowns} 自由度で、約 {figures[0]} のメモリが必要ですが、使用できるのは {figures[1]} です。{remedy[1]}",
    )
