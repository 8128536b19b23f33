"""The example bridges that `ketacheck example` writes."""

from dataclasses import dataclass
from importlib.resources import files

from ...ifc_io.examples import bridges, precast
from ...ifc_io.examples.builder import elements
from ...ifc_io.examples.design import Design
from ...ifc_io.examples.writer import example_ifc
from ...model.text import Refusal, Text


@dataclass(frozen=True)
class Example:
    title: Text
    design: Design | precast.Precast


EXAMPLES = {
    "simple-span": Example(
        Text("33 m composite span, four steel I girders", "単純合成鈑桁（支間 33 m、4主桁）"), bridges.SIMPLE_SPAN
    ),
    "skew": Example(Text("The same span on a 70° skew", "単純合成鈑桁（支間 33 m、4主桁、斜角 70°）"), bridges.SKEW),
    "curved": Example(Text("The same span on a 300 m radius", "曲線単純合成鈑桁（支間 33 m、4主桁、R = 300 m）"), bridges.CURVED),
    "twin-girder": Example(
        Text("3 × 50 m continuous composite twin girder", "3径間連続合成2主鈑桁（支間 3 × 50 m）"), bridges.TWIN_GIRDER
    ),
    "pc-skew": Example(
        Text("30 m post-tensioned span, four T girders, on a 45° skew", "ポストテンション単純T桁（支間 30 m、4主桁、斜角 45°）"),
        precast.PC_SKEW,
    ),
}


def example_files(name: str) -> dict[str, bytes]:
    if name not in EXAMPLES:
        raise Refusal(
            f'There is no example "{name}". Choose from: {", ".join(EXAMPLES)}.',
            f"例題「{name}」はありません。{', '.join(EXAMPLES)} から選んでください。",
        )
    design = EXAMPLES[name].design
    return {
        f"{name}.ifc": example_ifc(name, elements(design) if isinstance(design, Design) else precast.elements(design)),
        f"{name}.toml": (files(__name__) / f"{name}.toml").read_bytes(),
    }
