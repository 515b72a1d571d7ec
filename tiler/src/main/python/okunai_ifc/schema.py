"""Prints IfcOpenShell's declaration of the schema named by the argument, one line a type.

    entity IfcWall IfcElement GlobalId=IfcGloballyUniqueId ...    "-" for no supertype
    type IfcCompoundPlaneAngleMeasure [integer                    "[" opens an aggregate
    enumeration IfcWallTypeEnum
    select IfcValue

A derived attribute has the type "*".
"""

import sys
from typing import Any

from ifcopenshell import ifcopenshell_wrapper


def type_name(parameter: Any) -> str:
    if aggregate := parameter.as_aggregation_type():
        return "[" + type_name(aggregate.type_of_element())
    if named := parameter.as_named_type():
        return str(named.declared_type().name())
    return str(parameter.as_simple_type().declared_type())


def describe(declaration: Any) -> str:
    name = declaration.name()
    if entity := declaration.as_entity():
        supertype = entity.supertype().name() if entity.supertype() else "-"
        attributes = [
            f"{attribute.name()}={'*' if derived else type_name(attribute.type_of_attribute())}"
            for attribute, derived in zip(entity.all_attributes(), entity.derived(), strict=True)
        ]
        return " ".join(["entity", name, supertype, *attributes])
    if defined := declaration.as_type_declaration():
        return f"type {name} {type_name(defined.declared_type())}"
    return f"select {name}" if declaration.as_select_type() else f"enumeration {name}"


def main() -> None:
    for declaration in ifcopenshell_wrapper.schema_by_name(sys.argv[1]).declarations():
        print(describe(declaration))


if __name__ == "__main__":
    main()
