"""An IFC2x3 file in the terms of the GSI specification."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import ifcopenshell
import ifcopenshell.guid
from shapely import Polygon

from .geometry import Entity, Geometry
from .solids import XY, Prism, Solid

# The zone's origin, and a base point on open reclaimed land in Tokyo Bay.
ZONE = 9
ZONE_ORIGIN = ((36, 0, 0, 0), (139, 50, 0, 0))
BASE_POINT = (-2570.0, -43880.0, 8.0)
FROM_BIM = "3"


def global_id(key: str) -> str:
    """An id that depends on the key alone, so it survives changes to the rest of the station."""
    return str(ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, f"okunai/{key}").hex))


class Model:
    def __init__(self, name: str, ground: Solid) -> None:
        self.file = ifcopenshell.file(schema="IFC2X3")
        self.geometry = Geometry(self.file)
        self.history = self._sign()
        self.storeys: list[Storey] = []
        self.keys: set[str] = set()
        shared = self.geometry.shared
        units = [
            self.file.create_entity("IfcSIUnit", UnitType=kind, Name=unit)
            for kind, unit in [("LENGTHUNIT", "METRE"), ("PLANEANGLEUNIT", "RADIAN")]
        ]
        project = self.root(
            "IfcProject",
            "project",
            Name="00001",
            LongName=name,
            Phase="Completion",
            RepresentationContexts=[self.geometry.context],
            UnitsInContext=shared("IfcUnitAssignment", units),
        )
        address = self.file.create_entity(
            "IfcPostalAddress",
            AddressLines=["見本町1-1"],
            Town="見本市",
            Country="日本",
        )
        self.site = self.root(
            "IfcSite",
            "site",
            Name="A001",
            LongName=name,
            ObjectPlacement=self.place(None, BASE_POINT),
            Representation=self.shape(self.geometry.body([ground])),
            CompositionType="ELEMENT",
            RefLatitude=ZONE_ORIGIN[0],
            RefLongitude=ZONE_ORIGIN[1],
            RefElevation=0.0,
            SiteAddress=address,
        )
        self.building = self.root(
            "IfcBuilding",
            "building",
            Name="駅舎",
            LongName="駅舎",
            ObjectPlacement=self.place(self.site, (0, 0, 0)),
            CompositionType="ELEMENT",
            ElevationOfRefHeight=BASE_POINT[2],
            ElevationOfTerrain=BASE_POINT[2] - 0.6,
            BuildingAddress=address,
        )
        self.aggregate(project, [self.site])
        self.aggregate(self.site, [self.building])

    def root(self, ifc_class: str, key: str, **attributes: Any) -> Entity:
        if key in self.keys:
            raise ValueError(f"two objects have the key {key}")
        self.keys.add(key)
        return self.file.create_entity(ifc_class, global_id(key), self.history, **attributes)

    def place(self, parent: Entity | None, at: Sequence[float], turn: float = 0) -> Entity:
        return self.file.create_entity(
            "IfcLocalPlacement",
            parent.ObjectPlacement if parent else None,
            self.geometry.axes(at, turn),
        )

    def shape(self, *representations: Entity) -> Entity:
        return self.file.create_entity("IfcProductDefinitionShape", None, None, representations)

    def relate(self, ifc_class: str, subject: Entity, **attributes: Any) -> None:
        self.root(ifc_class, f"{ifc_class}/{subject.GlobalId}", **attributes)

    def aggregate(self, whole: Entity, parts: list[Entity]) -> None:
        self.relate("IfcRelAggregates", whole, RelatingObject=whole, RelatedObjects=parts)

    def describe(self, product: Entity, **properties: str) -> None:
        values = [
            self.geometry.shared(
                "IfcPropertySingleValue",
                name,
                None,
                self.file.create_entity("IfcText", text),
            )
            for name, text in properties.items()
        ]
        self.relate(
            "IfcRelDefinesByProperties",
            product,
            RelatedObjects=[product],
            RelatingPropertyDefinition=self.root(
                "IfcPropertySet",
                f"set/{product.GlobalId}",
                Name="屋内地図",
                HasProperties=values,
            ),
        )

    def storey(
        self,
        key: str,
        name: str,
        sign: str,
        *,
        elevation: float,
        ordinal: int,
        outdoor: bool,
    ) -> "Storey":
        entity = self.root(
            "IfcBuildingStorey",
            key,
            Name=name,
            LongName=sign,
            ObjectPlacement=self.place(self.building, (0, 0, elevation)),
            CompositionType="ELEMENT",
            Elevation=elevation,
        )
        category = "2" if outdoor else "1"
        self.describe(entity, category=category, ordinal=f"{ordinal:.1f}", source=FROM_BIM)
        self.storeys.append(Storey(self, key, entity, outdoor))
        return self.storeys[-1]

    def zone(self, key: str, name: str, storey: "Storey", spaces: list[Entity]) -> None:
        zone = self.root("IfcZone", key, Name=name)
        self.relate("IfcRelAssignsToGroup", zone, RelatedObjects=spaces, RelatingGroup=zone)
        self.describe(zone, floor_id=storey.entity.GlobalId, source=FROM_BIM)

    def finish(self) -> str:
        self.aggregate(self.building, [storey.entity for storey in self.storeys])
        for storey in self.storeys:
            self.aggregate(storey.entity, storey.spaces)
            self.relate(
                "IfcRelContainedInSpatialStructure",
                storey.entity,
                RelatedElements=storey.elements,
                RelatingStructure=storey.entity,
            )
        return str(self.file.to_string())  # type: ignore[no-untyped-call]

    def _sign(self) -> Entity:
        header = self.file.header
        header.file_description.description = ("ViewDefinition [CoordinationView_V2.0]",)
        header.file_name.name = "Sample.ifc"
        header.file_name.time_stamp = "2026-01-01T00:00:00"
        header.file_name.organization = ("Okunai",)
        header.file_name.preprocessor_version = "IfcOpenShell"
        header.file_name.originating_system = "Okunai sample generator"
        new = self.file.create_entity
        okunai = new("IfcOrganization", Name="Okunai")
        return new(
            "IfcOwnerHistory",
            new(
                "IfcPersonAndOrganization",
                new("IfcPerson", FamilyName="generator"),
                okunai,
            ),
            new(
                "IfcApplication",
                okunai,
                "1",
                "Okunai sample generator",
                "okunai-sample",
            ),
            ChangeAction="ADDED",
            CreationDate=1767225600,
        )


@dataclass
class Storey:
    """Adds things to one storey. Heights are above its floor, and keys are its own."""

    model: Model
    key: str
    entity: Entity
    outdoor: bool
    spaces: list[Entity] = field(default_factory=list)
    elements: list[Entity] = field(default_factory=list)

    def product(
        self,
        ifc_class: str,
        key: str,
        representations: list[Entity],
        at: XY = (0, 0),
        turn: float = 0,
        **attributes: Any,
    ) -> Entity:
        """A product that is placed on this storey, but not listed as contained in it."""
        return self.model.root(
            ifc_class,
            f"{self.key}/{key}",
            ObjectPlacement=self.model.place(self.entity, (*at, 0), turn),
            Representation=self.model.shape(*representations) if representations else None,
            **attributes,
        )

    def element(
        self,
        ifc_class: str,
        key: str,
        solids: Sequence[Solid],
        at: XY | None = None,
        turn: float = 0,
        **attributes: Any,
    ) -> Entity:
        """With `at`, its solids are about its own origin and are shared with its like."""
        geometry = self.model.geometry
        body = geometry.body(solids) if at is None else geometry.repeated_body(solids)
        self.elements.append(self.product(ifc_class, key, [body], at or (0, 0), turn, **attributes))
        return self.elements[-1]

    def flight(self, kind: str, key: str, solids: Sequence[Solid], at: XY, turn: float = 0) -> None:
        """An IfcStair or IfcRamp, whose one flight has the geometry."""
        whole = self.product(f"Ifc{kind}", key, [], ShapeType=f"STRAIGHT_RUN_{kind.upper()}")
        body = self.model.geometry.body(solids)
        flight = self.product(f"Ifc{kind}Flight", f"{key}/flight", [body], at, turn)
        self.model.aggregate(whole, [flight])
        self.elements.append(whole)

    def space(
        self,
        key: str,
        category: str,
        name: str | None,
        outline: Polygon,
        **properties: str,
    ) -> Entity:
        space = self.product(
            "IfcSpace",
            key,
            [self.model.geometry.body([Prism(outline, 0, 3, None)])],
            Name=category,
            LongName=name,
            CompositionType="ELEMENT",
            InteriorOrExteriorSpace="EXTERNAL" if self.outdoor else "INTERNAL",
            ElevationWithFlooring=self.entity.Elevation,
        )
        self._describe(space, {"restricted": "2", "nonpublic": "2", "toll": "3"} | properties)
        self.spaces.append(space)
        return space

    def fixture(
        self,
        key: str,
        category: str,
        solids: Sequence[Solid],
        at: XY | None = None,
        turn: float = 0,
        *,
        name: str | None = None,
        properties: dict[str, str] | None = None,
    ) -> Entity:
        fixture = self.element(
            "IfcFurnishingElement",
            key,
            solids,
            at,
            turn,
            Name=name,
            ObjectType=category,
        )
        self._describe(fixture, properties or {})
        return fixture

    def drawing(self, key: str, lines: Sequence[Sequence[XY]]) -> None:
        geometry = self.model.geometry
        curves = [geometry.polyline([(x, y, 0.03) for x, y in line]) for line in lines]
        items = [self.model.file.create_entity("IfcGeometricCurveSet", curves)]
        drawn = geometry.representation("Annotation", "GeometricCurveSet", items)
        self.elements.append(self.product("IfcAnnotation", key, [drawn]))

    def _describe(self, product: Entity, properties: dict[str, str]) -> None:
        self.model.describe(product, floor_id=self.entity.GlobalId, **properties, source=FROM_BIM)
