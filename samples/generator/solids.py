"""The few kinds of solid that the station is made of, and their colours. Metres, Z up."""

from dataclasses import dataclass

from shapely import Point, Polygon, box

XY = tuple[float, float]

# sRGB, with an alpha where light passes through.
PLASTER = "f3efe7"
STONE = "ddd5c6"
CONCRETE = "cfd0cd"
PAVING = "e9e5db"
STEEL = "aeb6bd"
SLATE = "56616d"
ASPHALT = "8f959c"
BALLAST = "b3ada3"
TIMBER = "c79c6b"
BARK = "8a6c50"
LAWN = "c3d9a8"
LEAF = "8fbb7c"
BLOSSOM = "f2c6d1"
WATER = "9fd0e6"
TEAL = "2a8c88"
CORAL = "e2836b"
BLUE = "6d9bcb"
YELLOW = "f2c94c"
WHITE = "fbfbf9"
GLASS = "a9d3e559"


@dataclass(frozen=True)
class Prism:
    """An outline in plan, between two heights."""

    outline: Polygon
    bottom: float
    top: float
    colour: str | None


@dataclass(frozen=True)
class Profile:
    """An outline in x and z, between two values of y: a flight of stairs seen from its side."""

    points: tuple[XY, ...]
    near: float
    far: float
    colour: str


@dataclass(frozen=True)
class Turned:
    """Radii at rising heights, turned about the z axis."""

    rings: tuple[XY, ...]
    colour: str


Solid = Prism | Profile | Turned


def block(x: XY, y: XY, z: XY, colour: str) -> Prism:
    return Prism(area(x, y), z[0], z[1], colour)


def area(x: XY, y: XY) -> Polygon:
    return box(min(x), min(y), max(x), max(y))


def disc(x: float, y: float, radius: float) -> Polygon:
    return Point(x, y).buffer(radius, quad_segs=3 if radius < 1 else 8)


def around(centre: float, size: float) -> XY:
    return (centre - size / 2, centre + size / 2)


def without(outline: Polygon, holes: list[Polygon]) -> Polygon:
    for hole in holes:
        rest = outline.difference(hole, grid_size=0.001)
        if not isinstance(rest, Polygon):
            raise TypeError(f"{hole} cuts an outline in two")
        outline = rest
    return outline
