"""The ground floor, under the viaduct.

26 +-------+-------+-------+-------+-[lift]--[stairs, escalators >]--+-------+
   | plant | bakery|tickets| office|                                 | women |
18 +-------+-------+-------+-------+                                 +-------+
   | store |        free           = gates         paid              | baby  |
   |       |                       =                                 | acc.  |
 8 +-------+-----+         +-------+                                 +-------+
   | cafe        |         | info  |                                 | men   |
 0 +-------------+--exit---+-------+-[lift]--[stairs, escalators >]--+-------+
  -32           -18       -8       0                                26      32
"""

from . import furniture
from .building import Opening, column, glazing, guide, railing, room, tag, wall
from .forecourt import RISE, TERRACE
from .geometry import Entity
from .model import Storey
from .platforms import FOOT, PAID, SIDES
from .solids import (
    BLUE,
    CORAL,
    GLASS,
    LEAF,
    PAVING,
    SLATE,
    STEEL,
    STONE,
    TEAL,
    TIMBER,
    WHITE,
    YELLOW,
    Prism,
    area,
    block,
    disc,
    without,
)

HEIGHT = 3.6


def build(storey: Storey) -> None:
    _shell(storey)
    _terrace(storey)
    shops = _shops(storey)
    _services(storey)
    _toilets(storey)
    hall = _free_area(storey)
    _paid_area(storey)
    storey.model.zone("market", "みほんマルシェ", storey, [*shops, hall])


def _shell(storey: Storey) -> None:
    outline = area((-32.1, 32.1), (-0.1, 26.1))
    storey.element("IfcSlab", "floor", [Prism(outline, -0.9, 0, PAVING)], PredefinedType="FLOOR")
    ceiling = without(room((-32, 32), (0, 26)), [hole for s in SIDES for hole in (s.well, s.shaft)])
    storey.element(
        "IfcCovering",
        "ceiling",
        [Prism(ceiling, 3, 3.05, WHITE)],
        PredefinedType="CEILING",
    )
    for key, start, end, windows in [
        ("south", (-8, 0), (32, 0), (4, 14.8, 31.5)),
        ("north", (-32, 26), (32, 26), (12, 20, 28, 38.8, 55.5)),
        ("west", (-32, 0), (-32, 26), (4, 13)),
        ("east", (32, 0), (32, 26), ()),
    ]:
        openings = [Opening(centre, 3.2, sill=0.9, head=2.6) for centre in windows]
        wall(storey, key, start, end, openings, height=HEIGHT, colour=STONE)
    glazing(
        storey,
        "entrance",
        (-18, 0),
        (-8, 0),
        Opening(5, 5, head=2.7),
        height=HEIGHT,
        fascia=TEAL,
    )
    porch = [block((-19, -7), (-3.6, -0.1), (3.3, 3.35), GLASS)]
    porch += [
        block((x - 0.06, x + 0.06), (-3.6, -0.1), (3.15, 3.3), STEEL) for x in range(-19, -6, 3)
    ]
    storey.element("IfcRoof", "porch", porch, ShapeType="FLAT_ROOF")


def _terrace(storey: Storey) -> None:
    storey.element(
        "IfcSlab",
        "terrace-slab",
        [Prism(TERRACE, -RISE - 0.3, 0, STONE)],
        PredefinedType="FLOOR",
    )
    storey.space("terrace", "B030", None, TERRACE)
    railing(storey, "terrace-west", (-32.05, -0.1), (-32.05, -3.95), (-19, -3.95))
    railing(storey, "terrace-east", (-7, -3.95), (3.95, -3.95), (3.95, -3.2))
    for x in (-30, -26.5, -23):
        storey.fixture(f"terrace-table{x}", "C006", furniture.TABLE, (x, -2.4))
    tag(storey, "entrance-tag", "南口", (-14.2, -1), 1)


def _shops(storey: Storey) -> list[Entity]:
    """Returns those that belong to the market."""
    storey.space("cafe", "B001", "カフェ", room((-32, -18), (0, 8)), suite="カフェこもれび")
    shops = [
        storey.space("store", "B001", "コンビニ", room((-32, -24), (8, 18))),
        storey.space("bakery", "B001", "ベーカリー", room((-24, -16), (18, 26))),
    ]
    glazing(storey, "cafe-street", (-32, 0), (-18, 0), height=HEIGHT, fascia=TIMBER)
    glazing(storey, "cafe-front", (-18, 0), (-18, 8), Opening(4, 1.8), fascia=TIMBER)
    wall(storey, "cafe-back", (-32, 8), (-18, 8))
    storey.fixture("cafe-counter", "C006", furniture.counter(7), (-27, 6.3))
    for x, y in [
        (-30, 1.4),
        (-27, 1.4),
        (-24, 1.4),
        (-21, 1.4),
        (-30, 3.8),
        (-27, 3.8),
        (-21, 6.6),
    ]:
        storey.fixture(f"cafe-table{x}/{y}", "C006", furniture.TABLE, (x, y))
    glazing(storey, "store-front", (-24, 8), (-24, 18), Opening(5, 2), fascia=BLUE)
    for y in (9.8, 12, 14.2):
        storey.fixture(f"store-shelf{y}", "C006", furniture.SHELF, (-28.6, y))
    storey.fixture("store-counter", "C006", furniture.counter(3), (-26.5, 16.6))
    glazing(storey, "bakery-front", (-24, 18), (-16, 18), Opening(4, 1.8), fascia=YELLOW)
    storey.fixture("bakery-counter", "C006", furniture.counter(5), (-20, 24))
    storey.fixture("bakery-shelf", "C006", furniture.SHELF, (-23.3, 20.8), 90)
    return shops


def _services(storey: Storey) -> None:
    for x in (-24, -16, -8):
        wall(storey, f"north-partition{x}", (x, 18), (x, 26))
    storey.space("tickets", "B005", "きっぷうりば", room((-16, -8), (18, 26)))
    glazing(storey, "tickets-front", (-16, 18), (-8, 18), Opening(3, 2), fascia=TEAL)
    storey.fixture("tickets-counter", "C006", furniture.counter(6), (-12, 23.5))
    storey.space("office", "B018", "駅事務室", room((-8, 0), (18, 26)), restricted="1")
    wall(storey, "office-front", (-8, 18), (0, 18), [Opening(6.4, 1, SLATE)])
    wall(storey, "office-side", (0, 18), (0, 26))
    storey.fixture("office-desk", "C004", furniture.counter(4), (-4, 23.5))
    storey.space("information", "B006", "観光案内所", room((-8, 0), (0, 8)))
    glazing(storey, "information-front", (-8, 0), (-8, 8), Opening(4, 1.8), fascia=CORAL)
    wall(storey, "information-north", (-8, 8), (0, 8))
    wall(storey, "information-east", (0, 0), (0, 8))
    storey.fixture("information-counter", "C006", furniture.counter(4), (-2, 4), 270)

    # Nothing that says SECRET may reach a public venue.
    plant = room((-32, -24), (18, 26))
    storey.space("plant", "B019", "SECRET 機械室", plant, restricted="1", nonpublic="1")
    wall(storey, "plant-front", (-32, 18), (-24, 18))
    safe = [block((-0.6, 0.6), (-0.4, 0.4), (0, 1.4), SLATE)]
    storey.fixture("safe", "C006", safe, (-29, 24), name="SECRET 金庫")
    tag(storey, "plant-tag", "SECRET 点検タグ", (-27, 21), 0x5EC2E7)


def _toilets(storey: Storey) -> None:
    for key, category, name, y in [
        ("men", "B007", None, (0, 9)),
        ("accessible", "B014", "多機能トイレ", (9, 13)),
        ("nursing", "B016", None, (13, 17)),
        ("women", "B008", None, (17, 26)),
    ]:
        storey.space(key, category, name, room((26, 32), y), toll=PAID)
    doors = [
        Opening(7.4, 1.2, BLUE),
        Opening(11, 1.4, TEAL),
        Opening(15, 1.2, YELLOW),
        Opening(18.6, 1.2, CORAL),
    ]
    wall(storey, "toilets-front", (26, 0), (26, 26), doors)
    for line in (9, 13, 17):
        wall(storey, f"toilets-partition{line}", (26, line), (32, line))
    for side in SIDES:
        n, turn = side.number, side.facing_track
        storey.fixture(f"cubicles{n}", "C010", furniture.CUBICLES, (29, side.y(0.95)), turn)
        storey.fixture(f"basins{n}", "C006", furniture.counter(3), (31.5, side.y(6.5)), 270)


def _free_area(storey: Storey) -> Entity:
    rooms = [area((-24, -17.9), (0, 8.1)), area((-8.1, 0), (0, 8.1))]
    pillar = column(storey, "meeting-pillar", (-19, 13), 0.45, HEIGHT)
    hall = storey.space(
        "free", "B029", None, without(area((-23.9, 0), (0.1, 17.9)), [*rooms, pillar])
    )
    seat = Prism(without(disc(0, 0, 1.1), [disc(0, 0, 0.5)]), 0, 0.45, TIMBER)
    storey.fixture("meeting-seat", "C002", [seat], (-19, 13))
    storey.drawing("meeting-ring", [[(x, y) for x, y in disc(-19, 13, 2.2).exterior.coords]])
    storey.fixture("ticket-machines", "C102", furniture.TICKET_MACHINES, (-5.4, 17.5))
    storey.fixture("lockers", "C012", furniture.LOCKERS, (-5, 8.45), 180)
    storey.fixture("atm", "C014", furniture.ATM, (-21, 8.5), 180)
    storey.fixture("map-screen", "C006", furniture.MAP_SCREEN, (-10.3, 8))
    tag(storey, "kiosk-tag", "案内端末", (-10.3, 7.2), 2)
    storey.fixture("gates", "C104", furniture.GATES, (0, 13), name="中央改札")
    railing(storey, "gates-south", (0, 8.1), (0, 9.9))
    railing(storey, "gates-north", (0, 16.1), (0, 17.9))
    tag(storey, "gates-tag", "中央改札前", (-2.6, 12), 3)
    return hall


def _paid_area(storey: Storey) -> None:
    taken = [area((-1, 0.1), side.span(0, 8.1)) for side in SIDES]
    taken += [hole for side in SIDES for hole in (side.well, side.shaft)]
    for side in SIDES:
        for x in (11, 19):
            taken.append(column(storey, f"pillar{side.number}/{x}", (x, side.y(8.5)), 0.45, HEIGHT))
    storey.space("paid", "B029", None, without(area((0, 25.9), (0.1, 25.9)), taken), toll=PAID)
    storey.fixture("newsstand", "C007", furniture.NEWSSTAND, (15, 17.8))
    storey.fixture("planter", "C009", furniture.planter(5), (15, 8.2))
    for east in (13.8, 16.2):
        storey.fixture(f"bench{east}", "C002", furniture.BENCH, (east, 9), 180)
    storey.fixture("vending", "C013", furniture.VENDING_MACHINE, (0.5, 6), 90)
    storey.fixture(
        "tree",
        "C009",
        [Prism(disc(0, 0, 0.5), 0, 0.5, STONE), Prism(disc(0, 0, 0.4), 0.5, 1.2, LEAF)],
        (0.9, 20),
    )
    guide(
        storey,
        "paving",
        [
            (-13, -3.4),
            (-13, 13),
            (-1.6, 13),
            (1.6, 13),
            (6.8, 13),
            (24, 13),
            (24, 11),
            (25.4, 11),
        ],
        [(-13, 13), (-13, 17.3)],
        *([(6.8, 13), (6.8, side.y(1.4)), (FOOT - 0.6, side.y(1.4))] for side in SIDES),
        *([(6.8, side.y(1.4)), (5.2, side.y(1.4))] for side in SIDES),
    )
