"""Analyses bridges as shells."""

from dataclasses import replace

import numpy as np

from ketacheck.analysis.grillage.stages import analyse as grillage
from ketacheck.analysis.shell.mesh.whole import Mesher
from ketacheck.analysis.shell.stages import analyse
from ketacheck.analysis.shell.staging import Staging
from ketacheck.model.bridge import VerticalStiffener
from ketacheck.model.shell import ShellDesign, Stage
from support import bracing
from support.bridges import load

COARSE = 2000.0


def twin(spans=(20_000,), lateral_bays=(), **more):
    """Two girders with stiffeners only where they are needed, which makes the smallest mesh."""
    built = bracing.braced(spans, lateral_bays=lateral_bays, offsets=(1300.0, -1300.0), **more)
    posts = tuple(VerticalStiffener(at) for at in np.arange(5000.0, sum(spans), 5000))
    return replace(built, girders=tuple(replace(g, vertical_stiffeners=posts, horizontal_stiffeners=()) for g in built.girders))


def dead_loads(built, before=8.5e-3, after=2.5e-3):
    edges, width = built.deck.edges, built.deck.width
    return replace(load("before", before * width, edges), poured=True), load("after", after * width, edges)


def in_shells(built, basis=None, loads=None, size=COARSE, **design):
    basis, loads, design = basis or bracing.basis(), loads or dead_loads(built), ShellDesign(size, **design)
    return analyse(built, basis, loads, Mesher(built, basis).mesh(design), design, grillage(built, basis, loads))


def at(effects, values, station):
    return np.interp(station, effects.stations, values)


def case(effects, key):
    return next(case for stage in effects.shell.stages for case in stage.cases if case.key == key)


def two_stages(built, basis, loads, size=COARSE, **design):
    """The mesh, with D1 on the steel and D2 and the sample L load on the finished bridge; and the reactions of all three."""
    mesh = Mesher(built, basis).mesh(ShellDesign(size, **design))
    staging = Staging(built, basis, mesh, loads)
    (wet,) = staging.pour()
    finished = staging.structure(staging.uncracked())
    later = {"D2": staging.loading.dead(load for load in loads if load.stage == "after"), "L": staging.loading.traffic()}
    states = {key: finished.solve(load) for key, load in later.items()}
    cases = tuple(staging.case(key, finished.model, states[key], load) for key, load in later.items())
    steel = Stage("steel", wet.structure.model, (staging.case("D1", wet.structure.model, wet.state, wet.load),))
    reactions = (wet.state + sum(states.values()))[staging.layout.springs :][: len(built.girders) * len(built.supports)]
    return mesh, (steel, Stage("finished", finished.model, cases)), reactions
