"""Completes the deck from the settings."""

from dataclasses import replace

from ...checks.editions import EDITIONS
from ...checks.jshb2017.composite import WEAKEST_DECK
from ...model.bridge import Band, Deck, Kerb
from ...model.provenance import Source
from ...model.text import Refusal, Text, metres
from ...recognition.plate_girder import Recognised
from ..mapping.numbers import plain
from ..mapping.words import concrete
from .ledger import Ledger
from .schema import Settings
from .tables import design as keys

NARROWEST_CARRIAGEWAY = 2250.0  # one T-load axle between the kerbs


def _mm(band: tuple[float, float]) -> Band:
    return round(band[0] * 1000, 3), round(band[1] * 1000, 3)


def _show(*bands: Band) -> Text:
    return Text.same("; ".join(metres(*band) for band in bands)) if bands else Text("none", "なし")


def stand_in(table: keys.Deck) -> Deck | None:
    """The deck for a model in which none can be measured."""
    return Deck(_mm(table.edges_m), table.thickness_mm, _mm(table.edges_m)) if table.edges_m and table.thickness_mm else None


def settle_deck(recognised: Recognised, settings: Settings, ledger: Ledger, weakest: float | None = None) -> Deck:
    """`weakest` is the σck to assume, if not that of a slab on steel girders."""
    found, table = recognised.bridge.deck, settings.deck
    what = Text("Deck thickness", "床版厚")
    source, mm = Source.ASSUMED if found.assumed else Source.MEASURED, "{:g} mm".format
    thickness = ledger.choose(what, "deck.thickness_mm", mm, table.thickness_mm, found.thickness, found.thickness, source)
    what, given_edges = Text("Deck edges", "床版端"), table.edges_m and _mm(table.edges_m)
    edges = ledger.choose(what, "deck.edges_m", _show, given_edges, found.edges, found.edges, source)
    if table.haunch_mm is not None:
        ledger.note(Text("Haunch height", "ハンチ高"), f"{table.haunch_mm:g} mm", Source.SET, "deck.haunch_mm")
    elif not (recognised.deck_measured or recognised.bridge.concrete):
        ledger.note(Text("Haunch height", "ハンチ高"), "0 mm", Source.ASSUMED, "deck.haunch_mm")

    given_kerbs = None if table.kerbs is None else tuple(map(_kerb, table.kerbs))
    what = Text("Kerbs and parapets", "地覆・壁高欄")
    kerbs = ledger.choose(what, "deck.kerbs", lambda k: _show(*(kerb.band for kerb in k)), given_kerbs, (), found.kerbs or None)
    road = table.carriageway_m and _mm(table.carriageway_m)
    given_footways = None if table.footways_m is None else tuple(map(_mm, table.footways_m))
    resized = max(abs(a - b) for a, b in zip(edges, found.edges, strict=True)) > 20
    if (resized and found.kerbs and given_kerbs is None) or (
        given_kerbs is not None and not road and (given_kerbs or found.kerbs)
    ):
        raise Refusal(
            "New deck edges move the kerbs, and new kerbs move the carriageway. Set deck.kerbs and deck.carriageway_m as well.",
            "床版端を変えると地覆の位置が、地覆を変えると車道の範囲が変わります。deck.kerbs と deck.carriageway_m も設定してください。",
        )
    between = edges if resized else found.carriageway
    what = (
        Text("Carriageway", "車道")
        if road or recognised.has_kerbs
        else Text("Carriageway, lacking kerbs", "車道（地覆がないため床版端まで）")
    )
    carriageway = ledger.choose(what, "deck.carriageway_m", _show, road, between, between if recognised.has_kerbs else None)
    # A footway that was only guessed from the shape gives way to a carriageway that was set.
    sides = ((edges[0], carriageway[0]), (carriageway[1], edges[1]))
    clipped = ((max(band[0], side[0]), min(band[1], side[1])) for band in found.footways for side in sides)
    guessed = tuple(band for band in clipped if band[1] - band[0] > 700)
    footways = ledger.choose(Text("Footways", "歩道"), "deck.footways_m", lambda bands: _show(*bands), given_footways, guessed)
    _refuse_misplaced(edges, carriageway, footways, kerbs, [girder.offset for girder in recognised.bridge.girders])

    what = Text("Deck concrete σck", "床版コンクリート σck")
    given, read = settings.materials.concrete_N_mm2, concrete(plain(" / ".join(recognised.deck_materials)))
    strength = ledger.choose(
        what, "materials.concrete_N_mm2", "{:g} N/mm²".format, given, weakest or WEAKEST_DECK, read, Source.READ
    )
    tabled = settings.design.composite is not False and "deck_compression_30" in EDITIONS[settings.design.code].factors
    if tabled and not recognised.bridge.concrete and strength > WEAKEST_DECK and strength != 30:
        column = 30 if strength > 30 else 27
        value = Text(f"those of σck {column}, the next lower in the table", f"表の直近下位である σck {column} の値")
        ledger.note(
            Text("Deck stress limits", "床版の応力度の制限値"), value, Source.ASSUMED, f"design.factors.deck_compression_{column}"
        )
    return replace(
        found, edges=edges, thickness=thickness, carriageway=carriageway, footways=footways, kerbs=kerbs, strength=strength
    )


def _kerb(table: keys.Kerb) -> Kerb:
    middle = table.offset_m * 1000
    return Kerb((middle - table.width_mm / 2, middle + table.width_mm / 2), table.width_mm * table.height_mm, middle)


def _overlap(a: Band, b: Band) -> bool:
    return min(a[1], b[1]) - max(a[0], b[0]) > 5


def _refuse_misplaced(
    edges: Band, carriageway: Band, footways: tuple[Band, ...], kerbs: tuple[Kerb, ...], offsets: list[float]
) -> None:
    if edges[0] > min(offsets) or edges[1] < max(offsets):
        raise Refusal(
            f"deck.edges_m ({metres(*edges)}) must lie outside the girders, which stand at {metres(*offsets)}.",
            f"deck.edges_m（{metres(*edges)}）は主桁（{metres(*offsets)}）の外側に指定してください。",
        )
    keyed = [("carriageway_m", carriageway), *(("footways_m", band) for band in footways)]
    for key, band in (*keyed, *(("kerbs", (kerb.centroid, kerb.centroid)) for kerb in kerbs)):
        if band[0] < edges[0] - 20 or band[1] > edges[1] + 20:
            raise Refusal(
                f"deck.{key} ({metres(*band)}) lies off the deck ({metres(*edges)}). Offsets run from the middle of the girder "
                "group, positive to the left.",
                f"deck.{key}（{metres(*band)}）が床版（{metres(*edges)}）の外です。位置は主桁群の中心から左を正として指定してください。",
            )
    if carriageway[1] - carriageway[0] < NARROWEST_CARRIAGEWAY:
        raise Refusal(
            f"The carriageway ({metres(*carriageway)}) is too narrow for a vehicle. Correct deck.carriageway_m.",
            f"車道（{metres(*carriageway)}）が狭すぎて車両を載荷できません。deck.carriageway_m を直してください。",
        )
    bands = [carriageway, *footways]
    if any(_overlap(a, b) for i, a in enumerate(bands) for b in bands[:i]):
        raise Refusal(
            "deck.footways_m overlaps the carriageway or itself. Set deck.carriageway_m and deck.footways_m side by side.",
            "deck.footways_m が車道または他の歩道と重なっています。deck.carriageway_m と deck.footways_m を重ならないように指定してください。",
        )
