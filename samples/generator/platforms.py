"""Two side platforms on a viaduct, with the stairs, escalators and lifts that reach them."""

from dataclasses import dataclass

from shapely import Polygon

from . import furniture, stairs
from .building import Opening, column, glazing, guide, railing, room, tag, wall
from .model import Storey
from .solids import (
    BALLAST,
    BARK,
    CONCRETE,
    PAVING,
    SLATE,
    STEEL,
    STONE,
    TEAL,
    WHITE,
    XY,
    YELLOW,
    Prism,
    Profile,
    area,
    around,
    block,
    without,
)

RISE = 5.4
LENGTH = (-42, 42)
WIDTH = 26
FOOT, HEAD = 9, 21
PAID = "2"


@dataclass(frozen=True)
class Side:
    """A platform. The two mirror each other, so `y` is measured in from its outer wall."""

    number: int
    name: str

    def y(self, inwards: float) -> float:
        return inwards if self.number == 1 else WIDTH - inwards

    def span(self, start: float, end: float) -> XY:
        return (self.y(start), self.y(end))

    @property
    def facing_track(self) -> float:
        return 180 if self.number == 1 else 0

    @property
    def well(self) -> Polygon:
        return area((FOOT, HEAD), self.span(0.1, 5.5))

    @property
    def shaft(self) -> Polygon:
        return area((1.9, 4.7), self.span(0.1, 2.7))


SIDES = [Side(1, "1番線"), Side(2, "2番線")]


def build(storey: Storey, below: Storey) -> None:
    openings = [hole for side in SIDES for hole in (side.well, side.shaft)]
    deck = without(area(LENGTH, (-0.1, WIDTH + 0.1)), openings)
    storey.element(
        "IfcSlab",
        "viaduct",
        [Prism(deck, -1.8, -1.3, CONCRETE)],
        PredefinedType="FLOOR",
    )
    _tracks(storey)
    for side in SIDES:
        _ways_up(side, storey, below)
        _platform(side, storey)
        _furnish(side, storey)


def _ways_up(side: Side, upper: Storey, lower: Storey) -> None:
    n, y = side.number, side.y
    lower.flight(
        "Stair",
        f"stairs{n}/stair",
        [stairs.steps([17, 17], RISE, 0.3, 2.6)],
        (FOOT, y(1.4)),
    )
    for i, inwards in enumerate((3.4, 4.8)):
        lower.element(
            "IfcTransportElement",
            f"escalator{n}/{i}",
            stairs.escalator(RISE, HEAD - FOOT),
            (FOOT, y(inwards)),
            OperationType="ESCALATOR",
        )
    lower.element(
        "IfcTransportElement",
        f"lift{n}/car",
        stairs.lift(RISE),
        (3.3, y(1.4)),
        OperationType="ELEVATOR",
        CapacityByWeight=1000.0,
        CapacityByNumber=15.0,
    )
    for storey in (lower, upper):
        storey.space(
            f"stairs{n}",
            "B021",
            None,
            area((FOOT, HEAD), side.span(0.1, 2.7)),
            toll=PAID,
        )
        storey.space(
            f"escalator{n}",
            "B023",
            None,
            area((FOOT, HEAD), side.span(2.7, 5.5)),
            toll=PAID,
        )
        storey.space(f"lift{n}", "B022", None, area((2.1, 4.5), side.span(0.1, 2.5)), toll=PAID)
        door = Opening(1.4, 1.2, STEEL)
        glazing(storey, f"lift{n}/front", (4.6, y(0)), (4.6, y(2.6)), door, fascia=TEAL)
        glazing(storey, f"lift{n}/side", (1.91, y(2.6)), (4.69, y(2.6)), fascia=TEAL)
        glazing(storey, f"lift{n}/back", (2, y(0)), (2, y(2.6)), fascia=TEAL)
    railing(
        upper,
        f"well{n}",
        (FOOT - 0.05, y(0.1)),
        (FOOT - 0.05, y(5.55)),
        (HEAD, y(5.55)),
    )


def _platform(side: Side, storey: Storey) -> None:
    n, y = side.number, side.y
    slab = without(area(LENGTH, side.span(-0.1, 9)), [side.well, side.shaft])
    storey.element("IfcSlab", f"slab{n}", [Prism(slab, -1.3, 0, PAVING)], PredefinedType="FLOOR")
    wall(storey, f"parapet{n}", (-41.9, y(0)), (41.9, y(0)), height=1.2, colour=STONE)
    for x in (-41.95, 41.95):
        railing(storey, f"end{n}/{x}", (x, y(0.1)), (x, y(9)))
    posts = []
    for x in (-33, -22, -3, 7, 25, 33):
        posts.append(column(storey, f"post{n}/{x}", (x, y(4.5)), 0.18, 3.2))
        beam = block(around(x, 0.25), side.span(0, 8.6), (3.2, 3.5), STEEL)
        storey.element("IfcBeam", f"beam{n}/{x}", [beam])
    canopy = (
        (y(-0.4), 3.5),
        (y(8.9), 3.5),
        (y(8.9), 3.62),
        (y(4.25), 4.1),
        (y(-0.4), 3.62),
    )
    storey.element(
        "IfcRoof",
        f"canopy{n}",
        [Profile(canopy, -36, 36, TEAL)],
        (0, 0),
        90,
        ShapeType="GABLE_ROOF",
    )
    shelter = area((-17.1, -8.9), side.span(0.1, 3.6))
    floor = without(area(LENGTH, side.span(0.1, 9)), [side.well, side.shaft, shelter, *posts])
    storey.space(f"platform{n}", "B028", side.name, floor, toll=PAID)
    storey.space(f"waiting{n}", "B004", "待合室", room((-17, -9), side.span(0, 3.5)), toll=PAID)
    glazing(
        storey,
        f"waiting{n}/front",
        (-17, y(3.5)),
        (-9, y(3.5)),
        Opening(4, 1.6),
        height=2.6,
    )
    for x in (-17, -9):
        glazing(storey, f"waiting{n}/{x}", (x, y(0)), (x, y(3.5)), height=2.6)


def _furnish(side: Side, storey: Storey) -> None:
    n, y, turn = side.number, side.y, side.facing_track
    edge = block((-41.5, 41.5), side.span(7.8, 8.2), (0, 0.03), YELLOW)
    storey.fixture(f"edge{n}", "C103", [edge], properties={"category": "2", "roof": "2"})
    guide(
        storey,
        f"paving{n}",
        [(HEAD + 0.7, y(1.4)), (23.5, y(1.4)), (23.5, y(7.5))],
        [(5.6, y(1.4)), (5.6, y(7.5))],
    )
    for x in (-31, -28.5, -14.5, -11.5, 29, 31.5):
        storey.fixture(f"bench{n}/{x}", "C002", furniture.BENCH, (x, y(0.7)), turn)
    storey.fixture(f"vending{n}", "C013", furniture.VENDING_MACHINE, (-6, y(0.55)), turn)
    for x in (-23, 37):
        board = [
            block((-1.3, 1.3), (-0.05, 0.05), (1.2, 1.45), TEAL),
            block((-1.3, 1.3), (-0.05, 0.05), (1.45, 2.1), WHITE),
        ]
        storey.element("IfcPlate", f"name-board{n}/{x}", board, (x, y(0)))
    marks = [
        [(x - 0.6, y(6.4)), (x - 0.6, y(7.5)), (x + 0.6, y(7.5)), (x + 0.6, y(6.4))]
        for x in range(-33, 34, 6)
    ]
    storey.drawing(f"queues{n}", marks)
    tag(storey, f"tag{n}", f"{side.name}エレベーター前", (6.6, y(2.2)), 4 + n)


def _tracks(storey: Storey) -> None:
    bed = block(LENGTH, (9, 17), (-1.3, -1.2), BALLAST)
    storey.element("IfcBuildingElementProxy", "ballast", [bed])
    panel = [block((-10.5, 10.5), around(y, 0.08), (-1.1, -0.95), SLATE) for y in (-0.57, 0.57)]
    panel += [block(around(x, 0.25), (-1.05, 1.05), (-1.2, -1.1), BARK) for x in range(-10, 11)]
    for side in SIDES:
        for x in (-31.5, -10.5, 10.5, 31.5):
            storey.element(
                "IfcBuildingElementProxy",
                f"track{side.number}/{x}",
                panel,
                (x, side.y(10.55)),
            )
    for x in (-27, -9, 9):
        storey.fixture(f"carriage{x}", "C999", furniture.CARRIAGE, (x, SIDES[1].y(10.55)))
