"""Solids as IFC geometry."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import ifcopenshell

from .solids import Prism, Profile, Solid, Turned

Entity = ifcopenshell.entity_instance
FACETS = 8


class Geometry:
    """Writes each distinct value once, which keeps the file small."""

    def __init__(self, file: ifcopenshell.file) -> None:
        self.file = file
        self.known: dict[object, Entity] = {}
        self.context = self.shared(
            "IfcGeometricRepresentationContext",
            None,
            "Model",
            3,
            1e-5,
            self.axes((0, 0, 0)),
            self.direction(0, 1),
        )

    def shared(self, ifc_class: str, *values: Any) -> Entity:
        key = (ifc_class, repr(values))
        if key not in self.known:
            self.known[key] = self.file.create_entity(ifc_class, *values)
        return self.known[key]

    def point(self, *coordinates: float) -> Entity:
        return self.shared("IfcCartesianPoint", [round(c, 3) + 0.0 for c in coordinates])

    def direction(self, *ratios: float) -> Entity:
        return self.shared("IfcDirection", [round(r, 6) + 0.0 for r in ratios])

    def axes(self, origin: Sequence[float], turn: float = 0) -> Entity:
        angle = math.radians(turn)
        up = self.direction(0, 0, 1) if turn else None
        ahead = self.direction(math.cos(angle), math.sin(angle), 0) if turn else None
        return self.shared("IfcAxis2Placement3D", self.point(*origin), up, ahead)

    def polyline(self, points: Iterable[Sequence[float]]) -> Entity:
        return self.shared("IfcPolyline", [self.point(*point) for point in points])

    def representation(self, identifier: str, kind: str, items: list[Entity]) -> Entity:
        return self.file.create_entity(
            "IfcShapeRepresentation", self.context, identifier, kind, items
        )

    def body(self, solids: Sequence[Solid]) -> Entity:
        kind = "Brep" if isinstance(solids[0], Turned) else "SweptSolid"
        return self.representation("Body", kind, [self._item(solid) for solid in solids])

    def repeated_body(self, solids: Sequence[Solid]) -> Entity:
        """A body that refers to one copy of its solids, as furniture from a catalogue does."""
        key = tuple(solids)
        if key not in self.known:
            self.known[key] = self.file.create_entity(
                "IfcRepresentationMap", self.axes((0, 0, 0)), self.body(solids)
            )
        unmoved = self.shared(
            "IfcCartesianTransformationOperator3D", None, None, self.point(0, 0, 0)
        )
        item = self.file.create_entity("IfcMappedItem", self.known[key], unmoved)
        return self.representation("Body", "MappedRepresentation", [item])

    def _item(self, solid: Solid) -> Entity:
        if isinstance(solid, Prism):
            item = self._prism(solid)
        elif isinstance(solid, Profile):
            item = self._profile(solid)
        else:
            item = self._turned(solid)
        if solid.colour:
            self.file.create_entity("IfcStyledItem", item, [self._style(solid.colour)])
        return item

    def _prism(self, prism: Prism) -> Entity:
        outline = prism.outline.simplify(0).normalize().reverse()
        outer = self.polyline(outline.exterior.coords)
        holes = [self.polyline(ring.coords) for ring in outline.interiors]
        section = (
            self.shared("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, holes)
            if holes
            else self.shared("IfcArbitraryClosedProfileDef", "AREA", None, outer)
        )
        return self._extrude(section, self.axes((0, 0, prism.bottom)), prism.top - prism.bottom)

    def _profile(self, profile: Profile) -> Entity:
        outline = self.polyline([*profile.points, profile.points[0]])
        upright = self.shared(
            "IfcAxis2Placement3D",
            self.point(0, max(profile.near, profile.far), 0),
            self.direction(0, -1, 0),
            self.direction(1, 0, 0),
        )
        section = self.shared("IfcArbitraryClosedProfileDef", "AREA", None, outline)
        return self._extrude(section, upright, abs(profile.far - profile.near))

    def _extrude(self, section: Entity, axes: Entity, depth: float) -> Entity:
        return self.file.create_entity(
            "IfcExtrudedAreaSolid",
            section,
            axes,
            self.direction(0, 0, 1),
            round(depth, 3),
        )

    def _turned(self, turned: Turned) -> Entity:
        angles = [math.tau * i / FACETS for i in range(FACETS)]
        rings = [
            [self.point(radius * math.cos(a), radius * math.sin(a), z) for a in angles]
            for radius, z in turned.rings
        ]
        loops = [rings[0][::-1], rings[-1]]
        for low, high in pairwise(rings):
            for i in range(FACETS):
                loops += [
                    [low[i - 1], low[i], high[i]],
                    [low[i - 1], high[i], high[i - 1]],
                ]
        new = self.file.create_entity
        faces = [
            new("IfcFace", [new("IfcFaceOuterBound", new("IfcPolyLoop", loop), True)])
            for loop in loops
        ]
        return new("IfcFacetedBrep", new("IfcClosedShell", faces))

    def _style(self, colour: str) -> Entity:
        red, green, blue, alpha = (round(c / 255, 4) for c in bytes.fromhex((colour + "ff")[:8]))
        rgb = self.shared("IfcColourRgb", None, red, green, blue)
        rendering = self.shared(
            "IfcSurfaceStyleRendering",
            rgb,
            round(1 - alpha, 4),
            *[None] * 6,
            "NOTDEFINED",
        )
        style = self.shared("IfcSurfaceStyle", None, "BOTH", [rendering])
        return self.shared("IfcPresentationStyleAssignment", [style])
