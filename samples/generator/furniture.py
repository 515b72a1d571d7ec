"""The catalogue of fixtures. Each stands about its own origin and faces south."""

from .solids import (
    BARK,
    BLUE,
    CORAL,
    LEAF,
    SLATE,
    STEEL,
    STONE,
    TEAL,
    TIMBER,
    WATER,
    WHITE,
    YELLOW,
    Prism,
    Profile,
    Solid,
    Turned,
    around,
    block,
    disc,
    without,
)

BENCH = [
    block((-0.9, 0.9), (-0.25, 0.2), (0.38, 0.45), TIMBER),
    block((-0.9, 0.9), (0.2, 0.26), (0.38, 0.85), TIMBER),
    *(block(around(x, 0.08), (-0.2, 0.24), (0, 0.38), SLATE) for x in (-0.7, 0.7)),
]
TABLE = [
    Prism(disc(0, 0, 0.4), 0.68, 0.72, WHITE),
    Prism(disc(0, 0, 0.06), 0, 0.68, SLATE),
    *(Prism(disc(x, 0, 0.2), 0, 0.45, TIMBER) for x in (-0.7, 0.7)),
]
SHELF = [
    block((-2, 2), (-0.4, 0.4), (0, 0.5), WHITE),
    block((-2, 2), (-0.05, 0.05), (0.5, 1.4), WHITE),
    *(
        block(around(x, 1.2), (-0.3, 0.3), (0.5, 1.1), colour)
        for x, colour in [(-1.3, CORAL), (0, YELLOW), (1.3, BLUE)]
    ),
]
VENDING_MACHINE = [
    block((-0.55, 0.55), (-0.35, 0.35), (0, 1.85), CORAL),
    block((-0.45, 0.45), (-0.37, -0.35), (0.9, 1.7), WHITE),
]
ATM = [
    block((-0.4, 0.4), (-0.35, 0.35), (0, 1.5), BLUE),
    block((-0.3, 0.3), (-0.37, -0.35), (0.95, 1.35), SLATE),
]
LOCKERS = [
    block((-2, 2), (-0.3, 0.3), (0, 1.9), STEEL),
    *(
        block(around(x * 0.8, 0.72), (-0.32, -0.3), (z, z + 0.82), BLUE)
        for x in range(-2, 3)
        for z in (0.1, 1.0)
    ),
]
TICKET_MACHINES = [
    solid
    for x in (-1.5, -0.5, 0.5, 1.5)
    for solid in (
        block(around(x, 0.9), (-0.1, 0.35), (0, 1.8), TEAL),
        block(around(x, 0.9), (-0.35, -0.1), (0, 0.85), STEEL),
        block(around(x, 0.6), (-0.12, -0.1), (1, 1.5), WHITE),
    )
]
# People pass along x. The middle lane is 1.2 m wide, for wheelchairs.
GATES = [
    solid
    for y in (-2.95, -1.85, -0.75, 0.75, 1.85, 2.95)
    for solid in (
        block((-0.9, 0.9), around(y, 0.3), (0, 0.92), STEEL),
        block((-0.9, 0.9), around(y, 0.3), (0.92, 1), TEAL),
    )
]
MAP_SCREEN = [
    block((-0.6, 0.6), (-0.1, 0.1), (0, 2), TEAL),
    block((-0.5, 0.5), (-0.12, -0.1), (0.8, 1.85), WHITE),
]
NEWSSTAND = [
    block((-1.8, 1.8), (-1, 0.6), (0, 0.95), TIMBER),
    block((-1.8, 1.8), (0.6, 1), (0, 2.05), TIMBER),
    *(
        block(around(x * 0.6, 0.6), (-1.2, 1), (2.05, 2.15), WHITE if x % 2 else CORAL)
        for x in range(-3, 4)
    ),
]
CUBICLES = [
    *(block(around(x, 0.05), (-0.8, 0.8), (0, 2), TIMBER) for x in (-2.4, -1.2, 0, 1.2, 2.4)),
    *(block(around(x, 0.4), (0.1, 0.8), (0, 0.42), WHITE) for x in (-1.8, -0.6, 0.6, 1.8)),
]
FOUNTAIN = [
    Prism(without(disc(0, 0, 3), [disc(0, 0, 2.6)]), 0, 0.45, STONE),
    Prism(disc(0, 0, 2.6), 0, 0.3, WATER),
    Prism(disc(0, 0, 0.3), 0.3, 1, STONE),
    Prism(disc(0, 0, 1), 1, 1.15, STONE),
    Prism(disc(0, 0, 0.85), 1.15, 1.18, WATER),
]
# Its floor is level with the platform.
CARRIAGE: list[Solid] = [
    *(block(around(x, 2.6), (-0.8, 0.8), (-0.95, -0.2), SLATE) for x in (-6, 6)),
    Profile(
        ((-8.8, -0.2), (8.8, -0.2), (8.8, 1.85), (8.5, 2.1), (-8.5, 2.1), (-8.8, 1.85)),
        -1.4,
        1.4,
        WHITE,
    ),
    block((-8.82, 8.82), (-1.42, 1.42), (0.3, 0.7), TEAL),
    block((-8.82, 8.82), (-1.1, 1.1), (0.95, 1.7), SLATE),
    *(block(around(x, 2.4), (-1.42, 1.42), (0.95, 1.65), SLATE) for x in (-6.4, -3.2, 0, 3.2, 6.4)),
    *(block(around(x, 3), (-0.8, 0.8), (2.1, 2.19), STEEL) for x in (-4, 4)),
]


def counter(length: float) -> list[Prism]:
    return [
        block(around(0, length), (-0.3, 0.3), (0, 0.9), TIMBER),
        block(around(0, length), (-0.38, 0.32), (0.9, 0.95), WHITE),
    ]


def planter(length: float) -> list[Prism]:
    return [
        block(around(0, length), (-0.45, 0.45), (0, 0.45), STONE),
        block(around(0, length - 0.2), (-0.35, 0.35), (0.45, 0.8), LEAF),
    ]


def tree(colour: str) -> list[Turned]:
    return [
        Turned(((0.18, 0.04), (0.12, 2)), BARK),
        Turned(((0.6, 1.9), (1.5, 2.5), (1.7, 3.3), (1.2, 4.2), (0.4, 4.7)), colour),
    ]
