"""Concrete sections against sectionproperties and concreteproperties, and their prestress against a calculation by closed forms."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.optimize import brentq

from ketacheck.model.outline import Outline
from ketacheck.model.precast import tee
from ketacheck.model.torsion import rectangle_constant, st_venant
from support.precast import BULB, PLANK, SQUARE, TAPERED, TEE, THICK_TEE, checked, only
from support.results import check_of, traced

EDGE = [(min(y, 300), z) for y, z in TEE if (y, z) not in ((400, -180), (700, 0))] + [(300, 0)]
SLAB_ON_BULB = shapely.Polygon(BULB).union(shapely.box(-1300, 0, 1300, 220))
STRAND, TENSILE, STEEL = 12 * 98.71, 1850, 2e5


def analysed(polygon):
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry

    section = Section(Geometry(polygon).create_mesh(polygon.area / 120))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    return section


@pytest.mark.parametrize(
    "polygon", [*map(shapely.Polygon, (TEE, THICK_TEE, TAPERED, EDGE)), SLAB_ON_BULB, tee(300, 1500, 6000, 200).polygon]
)
def test_properties_against_sectionproperties(polygon):
    theirs, ours = analysed(polygon), Outline.of(polygon)
    assert (ours.moments.area, ours.moments.centroid, ours.moments.inertia) == approx(
        (theirs.get_area(), theirs.get_c()[1], theirs.get_ic()[0])
    )
    assert st_venant(ours).constant == approx(theirs.get_j(), rel=0.02)


def test_the_shear_stress_of_torsion_against_sectionproperties():
    section, outline = analysed(shapely.Polygon(TEE)), Outline.of(shapely.Polygon(TEE))
    stresses = section.get_stress_at_points([(99.9, z) for z in (-500, -750, -1000)], mzz=1e6)
    assert 1e6 / st_venant(outline).modulus(-1000, -500) == approx(max(abs(own[2]) for own in stresses), rel=0.02)


@pytest.mark.parametrize(("ratio", "constant", "modulus"), [(1, 0.1406, 0.208), (2, 0.229, 0.246), (5, 0.291, 0.291)])
def test_rectangles_against_timoshenko_and_goodier(ratio, constant, modulus):
    found = st_venant(tee(300, 300 * ratio, 0, 0))
    assert (found.constant, rectangle_constant(300 * ratio, 300)) == approx([constant * ratio * 300**4] * 2, rel=0.005)
    assert found.modulus(-300 * ratio, 0) == approx(modulus * ratio * 300**3, rel=0.02)


@pytest.mark.parametrize(
    ("built", "cast", "sign"), [(SQUARE, 30, 1), (SQUARE, 30, -1), (replace(SQUARE, outline=PLANK, slab=160), 24, 1)]
)
def test_the_ultimate_moment_against_concreteproperties(tmp_path, built, cast, sign):
    import concreteproperties as cp
    from sectionproperties.pre import Geometry

    heights = (330, 220, 110)
    prestress = {"strand": "12S12.7", "tendons": [{"parabola_mm": [height, height]} for height in heights]}
    result = only(checked(tmp_path, built, prestress=prestress, materials={"concrete_N_mm2": cast}))
    girder = result.girders[1]
    check = next(own for own in girder.checks if own.key == ("ultimate_bending" if sign > 0 else "ultimate_hogging"))
    middle = int(np.abs(girder.effects.stations - 12_000).argmin())

    def concrete(strength):
        curve = cp.EurocodeParabolicUltimate(0.85 * strength, 0.002, 0.0035, 2, n_points=20)
        return cp.Concrete(f"C{strength}", 2.4e-6, cp.ConcreteLinear(30_000), "grey", curve, 0.0)

    strains, stresses = [0.84 * TENSILE / STEEL, 0.015, 1.0], [0.84 * TENSILE, 0.93 * TENSILE, 0.93 * TENSILE]
    curve = cp.StrandProfile(
        [*(-x for x in strains[::-1]), 0, *strains], [*(-x for x in stresses[::-1]), 0, *stresses], stresses[0]
    )
    effective = traced(check_of(replace(result, girders=(girder,)), "tendon_service"), "σpe", place=middle)
    geometry = Geometry(built.polygon, concrete(40))
    for piece in shapely.get_parts(shapely.box(-1000, built.slab - built.thickness, 1000, built.slab).difference(built.polygon)):
        geometry += Geometry(piece, concrete(cast))
    for height in heights:
        geometry = cp.add_bar(
            geometry, STRAND, cp.SteelStrand("strand", 7.85e-6, curve, "black", effective), 0, height - built.depth
        )
    theirs = cp.PrestressedSection(geometry).ultimate_bending_capacity(positive=sign > 0)
    assert traced(check, "Muc", place=middle) == approx(abs(theirs.m_x) / 1e6, rel=0.01)


def after_anchoring(x, length, sag, ends, slip, jacking=1280):
    """A flat parabola turns evenly, so its stress falls as e^-kx. Reversed friction mirrors that about a level, found by bisection."""
    k, reach = 0.3 * 8 * sag / length**2 + 4e-6, length / ends
    x = min(x, length - x) if ends == 2 else x

    def lost(level):
        zone = min(np.log(jacking / level) / k, reach)
        return 2 * (jacking * (1 - np.exp(-k * zone)) / k - level * zone) - slip * STEEL

    level, stress = brentq(lost, 100, jacking), jacking * np.exp(-k * x)
    return stress, min(stress, 2 * level - stress)


@pytest.mark.parametrize(("ends", "slip"), [("both", 8), ("both", 2), ("start", 6)])
def test_losses_and_fibre_stresses_against_closed_forms(tmp_path, ends, slip):
    """Three 12S12.7 on one parabola, in the middle girder of the square bridge, with no cross beams and nothing on its deck."""
    built = replace(SQUARE, inner=(), end_beams=False, kerb=0)
    prestress = {"strand": "12S12.7", "jacking_N_mm2": 1280, "stressed_from": ends, "set_mm": slip, "duct_mm": 65}
    prestress["tendons"] = [{"count": 3, "parabola_mm": [900, 200]}]
    result = only(checked(tmp_path, built, prestress=prestress, loads={"pavement_mm": 0}, design={"code": "jshb-2012"}))
    result = replace(result, girders=result.girders[1:2])
    gross, tendons, ducts, n = analysed(built.polygon), 3 * STRAND, 3 * np.pi / 4 * 65**2, STEEL / 31_000

    def section(extra, level):
        area = gross.get_area() + extra
        centroid = (gross.get_area() * gross.get_c()[1] + extra * level) / area
        return (
            area,
            centroid,
            gross.get_ic()[0] + gross.get_area() * (gross.get_c()[1] - centroid) ** 2 + extra * (level - centroid) ** 2,
        )

    stations = result.girders[0].effects.stations
    for place in np.searchsorted(stations, [1500, 6000, 11_999, 19_000]).tolist():
        x = stations[place]
        level, slope = -1400 + 700 * ((x - 12_000) / 12_400) ** 2, 1400 * (x - 12_000) / 12_400**2
        own, joints = (24.5e-6 * area * (x * (24_000 - x) - 400**2) / 2 for area in (gross.get_area(), 600 * 180))
        (area, centroid, inertia), grouted = section(-ducts, level), section((n - 1) * tendons, level)

        def pressed(stress, at, level=level, slope=slope, area=area, centroid=centroid, inertia=inertia):
            return stress * tendons / np.hypot(1, slope) * (1 / area + (centroid - level) * (centroid - at) / inertia)

        weight = own * (centroid - level) / inertia
        rubbed, anchored = after_anchoring(x + 400, 24_800, 700, 2 if ends == "both" else 1, slip)
        initial = anchored - (3 - 1) / (2 * 3) * STEEL / 29_200 * (pressed(anchored, level) - weight)
        sustained = pressed(initial, level) - weight - joints * (grouted[1] - level) / grouted[2]
        creep = (n * 2.6 * sustained + STEEL * 20e-5) / (1 + n * pressed(initial, level) / initial * (1 + 2.6 / 2))
        effective = 0.95 * initial - creep

        service = check_of(result, "tendon_service")
        ours = [traced(service, symbol, place=place) for symbol in ("Δσf", "σp1", "σpt", "Δσφ", "σpe")]
        assert ours == approx([1280 - rubbed, anchored, initial, creep, effective], abs=2.0)
        fibres = [own * (centroid - z) / inertia - pressed(initial, z) for z in (0, -1600)]
        assert [traced(check_of(result, "transfer_tension"), f"σt,{tag}", place=place) for tag in "ul"] == approx(
            fibres, abs=0.04
        )
        bottom = own * (centroid + 1600) / inertia + joints * (grouted[1] + 1600) / grouted[2] - pressed(effective, -1600)
        assert traced(check_of(result, "service_compression"), "σ,l", "D", place) == approx(bottom, abs=0.05)
