"""Stairs, escalators and lift cars. Each rises along x from its origin."""

from .solids import GLASS, SLATE, STEEL, STONE, TEAL, XY, Profile, Solid, around, block

LANDING = 1.8


def steps(flights: list[int], rise: float, tread: float, width: float) -> Profile:
    """Flights of so many risers each, with landings between them."""
    riser = rise / sum(flights)
    points: list[XY] = []
    x = z = 0.0
    for count in flights:
        for _ in range(count):
            points += [(x, z), (x, z + riser)]
            x, z = x + tread, z + riser
        x += LANDING
    end = x - LANDING
    return Profile(((end, 0), (end, rise), *reversed(points)), *around(0, width), STONE)


def escalator(rise: float, length: float) -> list[Solid]:
    flat, count = 1.3, 24
    going = (length - 2 * flat) / count
    treads = [
        (flat + i * going, 0.03 + (rise - 0.03) * (i + up) / count)
        for i in range(count)
        for up in (0, 1)
    ]
    belt = ((0, 0), (length, 0), (length, rise), *reversed(treads), (0, 0.03))
    path = [(0.3, 0.0), (flat, 0.0), (length - flat, rise), (length - 0.3, rise)]

    def band(low: float, high: float) -> tuple[XY, ...]:
        return (
            *((x, z + low) for x, z in path),
            *((x, z + high) for x, z in reversed(path)),
        )

    solids: list[Solid] = [Profile(belt, -0.55, 0.55, STEEL)]
    for y in (-0.62, 0.62):
        solids += [
            Profile(band(0, 0.3), *around(y, 0.14), TEAL),
            Profile(band(0.3, 1), *around(y, 0.03), GLASS),
            Profile(band(1, 1.07), *around(y, 0.1), SLATE),
        ]
    return solids


def lift(rise: float) -> list[Solid]:
    """A car that opens towards x, between guide rails that reach the top of its shaft."""
    return [
        block((-1, 1), (-0.95, 0.95), (0, 0.05), STEEL),
        block((-1, -0.94), (-0.95, 0.95), (0.05, 2.3), TEAL),
        *(block((-0.94, 1), around(y, 0.06), (0.05, 2.3), TEAL) for y in (-0.92, 0.92)),
        *(block((-0.06, 0.06), around(y, 0.1), (0, rise + 2.6), SLATE) for y in (-1.03, 1.03)),
    ]
