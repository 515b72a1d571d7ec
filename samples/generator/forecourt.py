"""The square south of the station, 0.6 m below the concourse, and the ways up from it."""

from . import furniture
from .building import column, guide, tag
from .model import Storey
from .solids import (
    ASPHALT,
    BLOSSOM,
    CONCRETE,
    GLASS,
    LAWN,
    LEAF,
    PAVING,
    STEEL,
    STONE,
    TEAL,
    WHITE,
    Prism,
    Profile,
    area,
    around,
    block,
    without,
)
from .stairs import steps

RISE = 0.6
TERRACE = area((-32.1, 4), (-4, -0.1))
LAWNS = {
    key: area(x, (-13, -9)).buffer(1.5, quad_segs=4)
    for key, x in [("west", (-39, -21)), ("east", (19, 39))]
}


def build(storey: Storey) -> None:
    stairs, ramp = area((-19, -7), (-5.4, -4)), area((4, 13), (-3.2, -0.8))
    bus, taxi = area((2, 20), (-22, -18)), area((-32, -20), (-22, -18))
    ground = without(area((-42, 42), (-22, -0.1)), [TERRACE])
    storey.element("IfcSlab", "paving", [Prism(ground, -0.3, 0, PAVING)], PredefinedType="FLOOR")
    square = without(ground, [stairs, ramp, bus, taxi, *LAWNS.values()])
    storey.space("square", "B999", "駅前広場", square)
    storey.space("steps", "B021", None, stairs)
    storey.flight("Stair", "entrance-steps", [steps([4], RISE, 0.35, 12)], (-13, -5.4), 90)
    storey.space("ramp", "B025", None, ramp)
    _ramp(storey)
    posts = [column(storey, f"shelter-post{x}", (x, -18.6), 0.1, 2.7) for x in (5, 11, 17)]
    storey.space("bus", "B999", "バスのりば", without(bus, posts))
    storey.space("taxi", "B999", "タクシーのりば", taxi)
    storey.element(
        "IfcRoof",
        "shelter",
        [block((4, 18), (-21.6, -18.2), (2.7, 2.85), TEAL)],
        ShapeType="FLAT_ROOF",
    )
    for x in (8, 14):
        storey.fixture(f"bus-bench{x}", "C002", furniture.BENCH, (x, -18.7))
    _road(storey)
    _garden(storey)
    guide(
        storey,
        "paving",
        [(-13, -6), (-13, -16.5), (3, -16.5), (3, -21)],
        [(-13, -16.5), (-22, -16.5), (-22, -21)],
    )
    tag(storey, "bus-tag", "バスのりば前", (1, -17.4), 4)
    for i, at in enumerate((x, y) for x in (-39, 39) for y in (3, 13, 23)):
        storey.element(
            "IfcColumn",
            f"pier{i}",
            [block((-0.6, 0.6), (-0.6, 0.6), (-0.1, 4.2), CONCRETE)],
            at,
        )


def _ramp(storey: Storey) -> None:
    slope = Profile(((0, -0.1), (9, -0.1), (9, RISE), (0, 0)), -1.2, 1.2, STONE)
    storey.flight("Ramp", "entrance-ramp", [slope], (13, -2), 180)
    for side, y in [("south", -3.25), ("north", -0.75)]:
        panel = ((4, 0), (13, 0), (13, 0.85), (4, RISE + 0.85))
        rail = ((4, RISE + 0.85), (13, 0.85), (13, 0.9), (4, RISE + 0.9))
        solids = [
            Profile(panel, *around(y, 0.04), GLASS),
            Profile(rail, *around(y, 0.08), STEEL),
        ]
        storey.element("IfcRailing", f"ramp-rail-{side}", solids)


def _road(storey: Storey) -> None:
    solids = [block((-45, 45), (-29, -22), (-0.3, -0.08), ASPHALT)]
    solids += [
        block(around(x, 3), around(-25.5, 0.15), (-0.08, -0.06), WHITE)
        for x in range(-42, 43, 6)
        if x != -12
    ]
    solids += [
        block((-15, -11), around(-22.75 - i * 0.92, 0.45), (-0.08, -0.06), WHITE) for i in range(7)
    ]
    storey.element("IfcBuildingElementProxy", "road", solids)


def _garden(storey: Storey) -> None:
    storey.fixture("fountain", "C011", furniture.FOUNTAIN, (-3, -10.5), name="噴水")
    for key, lawn in LAWNS.items():
        storey.fixture(f"lawn-{key}", "C009", [Prism(lawn, 0, 0.04, LAWN)])
    trees = [
        (-37, -10),
        (-30, -12),
        (-23, -10.5),
        (21, -10.5),
        (27, -12),
        (32, -9.5),
        (38, -12),
    ]
    for i, at in enumerate(trees):
        storey.fixture(f"tree{i}", "C009", furniture.tree(LEAF if i % 2 else BLOSSOM), at, i * 20)
    for i, (east, turn) in enumerate([(-18.6, 90), (16.6, 270), (3, 270)]):
        storey.fixture(f"bench{i}", "C002", furniture.BENCH, (east, -10.5), turn)
    storey.fixture("hedge", "C009", furniture.planter(5), (4.2, -10.5), 90)
