"""Part III: prestressed and reinforced concrete. Forces are in kN, moments in kN·m and lengths in mm."""

from ...model.provenance import CORROBORATED, HASHIDA, RECALLED, Clause
from ...model.trace import Operand, Value, clause, maximum, minimum, named, sqrt
from .basis import STRESS


def tendon_limit(number: str, tensile: Value, proof: Value, of_tensile: Operand, of_proof: Operand) -> Value:
    """Each stage has its own clause, with its own shares."""
    return named("σpa", minimum(of_tensile * tensile, of_proof * proof), STRESS, Clause(number, RECALLED))


@clause("III 5.6", RECALLED)
def principal_tension(compression: Value, shear: Value) -> Value:
    return named("σI", sqrt((compression / 2) ** 2 + shear**2) - compression / 2, STRESS)


@clause("III 5.8.2", RECALLED)
def concrete_shear(stress: Value, width: Value, depth: Value, decompression: Value | None, moment: Value) -> Value:
    """Prestress raises it, up to twice."""
    plain = stress * width * depth / 1000
    if decompression is None:
        return named("Sc", plain, "kN")
    return named("Sc", named("k", minimum(1 + maximum(decompression, 0.0) / maximum(moment, 1.0), 2.0)) * plain, "kN")


@clause("III 5.8.2", RECALLED)
def stirrup_shear(leg: Value, pitch: Value, strength: Value, depth: Value) -> Value:
    return named("Ss", 2 * leg * strength * depth / (1.15 * pitch) / 1000, "kN")


@clause("III 5.8.2", RECALLED)
def shear_leg(force: Value, pitch: Value, strength: Value, depth: Value) -> Value:
    """The area of one leg, of two, that carries a force."""
    return named("Aw,S", 1000 * force * 1.15 * pitch / (2 * strength * depth), "mm²")


@clause(HASHIDA, CORROBORATED)
def torsion_leg_a(torque: Value, pitch: Value, core: Value, strength: Value) -> Value:
    """The web's stirrups take the whole torque. `core` is bc·dc."""
    return named("Aw,a", torque * 1e6 * pitch / (1.6 * core * strength), "mm²")


@clause(HASHIDA, CORROBORATED)
def torsion_leg_b(whole: Value, share: Value, prestress: Value, concrete: Value) -> Value:
    """The flanges take their share, and prestress helps. `whole` is by formula (a)."""
    return named("Aw,b", share * whole / sqrt(1 + 10 * prestress / concrete), "mm²")


@clause(HASHIDA, CORROBORATED)
def torsion_leg_c(
    torque: Value, pitch: Value, core: Value, strength: Value, share: Value, shear: Value, prestress: Value
) -> Value:
    """The crack follows the principal stress, so that tan 2φ = 2τ/σ."""
    slope = named("tanφ", 2 * shear / maximum(prestress + sqrt(prestress**2 + 4 * shear**2), 1e-9))
    return named("Aw,c", share * torque * 1e6 * pitch * slope / (core * strength), "mm²")


@clause(HASHIDA, CORROBORATED)
def matsumoto_end_moment(load: Value, span: Value, ratio: Value, cotangent: Value) -> Value:
    """Of one girder on skew line supports, hogging. It is wl²/12/(1 + α·tan²θ), which this form gives at 90° too."""
    return named("Me", load * span**2 / 12 * cotangent**2 / (cotangent**2 + ratio), "kN·m")


@clause(HASHIDA, CORROBORATED)
def matsumoto_torsion(load: Value, span: Value, ratio: Value, cotangent: Value) -> Value:
    """It is wl²/12·tanθ/(1 + α·tan²θ)."""
    return named("Mt", load * span**2 / 12 * cotangent / (cotangent**2 + ratio), "kN·m")
