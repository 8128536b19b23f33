"""The settings file as a whole."""

from typing import Any, Literal

from .tables.base import Table
from .tables.bracing import CrossFrame, Lateral
from .tables.bracing_design import Bracing
from .tables.concrete import Concrete, Prestress, Railway, Relief
from .tables.continuity import Continuity
from .tables.design import Analysis, Deck, Design, Loads, Materials
from .tables.drawing import Drawing
from .tables.fatigue import Fatigue
from .tables.girders import Girder, Stiffeners, Studs
from .tables.horizontal import Horizontal
from .tables.mapping import Mapping
from .tables.model import Model
from .tables.plan import Plan
from .tables.shell import Shell
from .tables.slab import Slab
from .tables.splices import Splices


class Settings(Table):
    format: Literal[1] = 1
    model: Model = Model.unset()
    design: Design = Design.unset()
    materials: Materials = Materials.unset()
    deck: Deck = Deck.unset()
    loads: Loads = Loads.unset()
    analysis: Analysis = Analysis.unset()
    shell: Shell = Shell.unset()
    studs: Studs | None = None
    stiffeners: Stiffeners = Stiffeners.unset()
    girders: dict[str, Girder] = {}
    cross_frames: tuple[CrossFrame, ...] = ()
    laterals: tuple[Lateral, ...] | None = None
    horizontal: Horizontal = Horizontal.unset()
    slab: Slab = Slab.unset()
    bracing: Bracing = Bracing.unset()
    fatigue: Fatigue = Fatigue.unset()
    splices: Splices = Splices.unset()
    continuity: Continuity = Continuity.unset()
    concrete: Concrete = Concrete.unset()
    prestress: Prestress = Prestress.unset()
    relief: Relief = Relief.unset()
    railway: Railway | None = None
    plan: Plan = Plan.unset()
    drawing: Drawing = Drawing.unset()
    mapping: Mapping = Mapping.unset()
    bridges: dict[str, dict[str, Any]] = {}  # by name: tables that are laid over the others for one bridge
