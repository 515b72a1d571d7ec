"""Opens and meshes one file with IfcOpenShell alone, at its default settings, on all cores."""

import os
import sys
from typing import Any

import ifcopenshell
import ifcopenshell.geom

if __name__ == "__main__":
    geom: Any = ifcopenshell.geom
    model = ifcopenshell.open(sys.argv[1])
    shapes = geom.iterator(geom.settings(), model, os.cpu_count() or 1)
    if sum(len(shape.geometry.faces_buffer) for shape in shapes) == 0:
        sys.exit("nothing was meshed")
