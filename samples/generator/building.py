"""Walls with their doors and windows, railings, columns, tactile paving and tags."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from shapely import Polygon

from .geometry import Entity
from .model import Storey
from .solids import (
    GLASS,
    PLASTER,
    SLATE,
    STEEL,
    STONE,
    TEAL,
    XY,
    YELLOW,
    Prism,
    Solid,
    area,
    around,
    block,
    disc,
)

HALF_WALL = 0.1
THROUGH = (-HALF_WALL, HALF_WALL)
PANE = (-0.02, 0.02)


@dataclass(frozen=True)
class Opening:
    """A door, or a window when it has a sill. `centre` is measured from the wall's start."""

    centre: float
    width: float
    colour: str = GLASS
    sill: float = 0
    head: float = 2.3


def room(x: XY, y: XY) -> Polygon:
    """The floor inside walls that stand on these lines."""
    return area(
        (min(x) + HALF_WALL, max(x) - HALF_WALL),
        (min(y) + HALF_WALL, max(y) - HALF_WALL),
    )


def wall(
    storey: Storey,
    key: str,
    start: XY,
    end: XY,
    openings: Sequence[Opening] = (),
    *,
    height: float = 3,
    colour: str = PLASTER,
) -> None:
    model, geometry = storey.model, storey.model.geometry
    length, turn = _run(start, end)
    # Ends stop just inside the wall they meet: faces in one plane would flicker.
    ends = (0.01 - HALF_WALL, length + HALF_WALL - 0.01)
    shapes = [geometry.body([block(ends, THROUGH, (0, height), colour)])]
    if colour == PLASTER:
        axis = geometry.polyline([(x, 0) for x in ends])
        shapes.append(geometry.representation("Axis", "Curve2D", [axis]))
        entity = storey.product("IfcWallStandardCase", key, shapes, start, turn)
        _plaster(storey, entity)
    else:
        entity = storey.product("IfcWall", key, shapes, start, turn)
    storey.elements.append(entity)
    for i, opening in enumerate(openings):
        gap = area(around(opening.centre, opening.width), (-0.2, 0.2))
        cut = geometry.body([Prism(gap, opening.sill or -0.1, opening.head, None)])
        void = storey.product("IfcOpeningElement", f"{key}/opening{i}", [cut], start, turn)
        model.relate(
            "IfcRelVoidsElement",
            void,
            RelatingBuildingElement=entity,
            RelatedOpeningElement=void,
        )
        model.relate(
            "IfcRelFillsElement",
            void,
            RelatingOpeningElement=void,
            RelatedBuildingElement=_fill(storey, f"{key}/{i}", start, end, opening),
        )


def glazing(
    storey: Storey,
    key: str,
    start: XY,
    end: XY,
    door: Opening | None = None,
    *,
    height: float = 3,
    fascia: str = STEEL,
) -> None:
    """A glass wall under a coloured band."""
    length, turn = _run(start, end)
    stops = [0, *around(door.centre, door.width), length] if door else [0, length]
    head = door.head if door else 2.3
    solids = [block((0, length), (-0.09, 0.09), (head, height - 0.01), fascia)]
    for left, right in zip(stops[::2], stops[1::2], strict=True):
        solids.append(block((left, right), PANE, (0, head), GLASS))
        bays = max(1, round((right - left) / 2))
        for i in range(bays + 1):
            post = left + 0.03 + (right - left - 0.06) * i / bays
            solids.append(block(around(post, 0.06), (-0.05, 0.05), (0, head), STEEL))
    storey.element("IfcCurtainWall", key, solids, start, turn)
    if door:
        _fill(storey, f"{key}/door", start, end, door)


def railing(storey: Storey, key: str, *points: XY) -> None:
    for i, (start, end) in enumerate(pairwise(points)):
        length, turn = _run(start, end)
        solids = [
            block((0, length), PANE, (0, 1.05), GLASS),
            block((0, length), (-0.04, 0.04), (1.05, 1.1), STEEL),
        ]
        storey.element("IfcRailing", f"{key}/{i}", solids, start, turn)


def column(storey: Storey, key: str, at: XY, radius: float, height: float) -> Polygon:
    """Returns its outline, which the space around it must leave out."""
    storey.element("IfcColumn", key, [Prism(disc(0, 0, radius), 0, height, STONE)], at)
    return disc(*at, radius)


def guide(storey: Storey, key: str, *paths: Sequence[XY]) -> None:
    """Guiding paving along paths that run north or east, with warning blocks at their points."""
    nodes: dict[XY, Entity] = {}
    for point in (point for path in paths for point in path):
        if point not in nodes:
            pad = [block(around(0, 0.6), around(0, 0.6), (0, 0.03), YELLOW)]
            nodes[point] = storey.fixture(f"{key}/node{len(nodes)}", "C017", pad, point)
    for i, (start, end) in enumerate(pair for path in paths for pair in pairwise(path)):
        length, turn = _run(start, end)
        properties = {
            "startnode": nodes[start].GlobalId,
            "endnode": nodes[end].GlobalId,
            "category": "1",
            "roof": "1" if storey.outdoor else "2",
        }
        strip = [block((0.3, length - 0.3), around(0, 0.3), (0, 0.03), YELLOW)]
        storey.fixture(f"{key}/line{i}", "C018", strip, start, turn, properties=properties)


def tag(storey: Storey, key: str, name: str, at: XY, number: int) -> None:
    plate = [Prism(disc(0, 0, 0.15), 0, 0.04, TEAL)]
    proxy = storey.element("IfcBuildingElementProxy", key, plate, at, Name=name)
    storey.model.describe(proxy, ucode=f"00001B0000000003{number:016X}")


def _run(start: XY, end: XY) -> XY:
    """The length and the bearing in degrees, anticlockwise from east."""
    return math.dist(start, end), math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def _fill(storey: Storey, key: str, start: XY, end: XY, opening: Opening) -> Entity:
    length, turn = _run(start, end)
    share = opening.centre / length
    at = (
        start[0] + (end[0] - start[0]) * share,
        start[1] + (end[1] - start[1]) * share,
    )
    half, under = opening.width / 2, opening.head - 0.06
    solids: list[Solid] = [
        block((-half, 0.06 - half), THROUGH, (opening.sill, under), SLATE),
        block((half - 0.06, half), THROUGH, (opening.sill, under), SLATE),
        block((-half, half), THROUGH, (under, opening.head), SLATE),
        block((0.06 - half, half - 0.06), PANE, (opening.sill, under), opening.colour),
    ]
    return storey.element(
        "IfcWindow" if opening.sill else "IfcDoor",
        key,
        solids,
        at,
        turn,
        OverallHeight=round(opening.head - opening.sill, 3),
        OverallWidth=float(opening.width),
    )


def _plaster(storey: Storey, entity: Entity) -> None:
    """IFC2x3 requires the layers of a standard wall."""
    shared = storey.model.geometry.shared
    layer = shared("IfcMaterialLayer", shared("IfcMaterial", "石膏ボード"), 2 * HALF_WALL)
    layers = shared("IfcMaterialLayerSet", [layer])
    usage = shared("IfcMaterialLayerSetUsage", layers, "AXIS2", "POSITIVE", -HALF_WALL)
    storey.model.relate(
        "IfcRelAssociatesMaterial",
        entity,
        RelatedObjects=[entity],
        RelatingMaterial=usage,
    )
