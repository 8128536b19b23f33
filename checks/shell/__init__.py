"""What only the shell model can tell: its own stresses, buckling and vibration, and where it departs from the grillage."""

from collections.abc import Iterator

from ...model.table import Table
from ...model.text import Text
from ..topic import Analysed, Topic
from .comparison import comparison
from .groups import groups
from .tables import lateral_shares, modes, profiles


def _tables(analysed: Analysed) -> Iterator[Table]:
    if shell := analysed.effects.shell:
        tables = comparison(analysed, shell), profiles(analysed, shell), lateral_shares(analysed, shell), *modes(shell)
        yield from (table for table in tables if table.rows)


TOPIC = Topic(
    groups=groups,
    tables=_tables,
    not_covered=(
        Text(
            "The shell model's local stresses, at joints, flange tips and in the deck; the torsion from formwork brackets; forces in "
            "plan on elastic bearings from vertical load",
            "FEM の局部応力（接合部、フランジ先端、床版）、張出し部の型枠支保工によるねじり、鉛直荷重により弾性支承に生じる水平力",
        ),
    ),
)
