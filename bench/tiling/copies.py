"""One large venue made of copies of a model."""

import hashlib
import math
import re
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import ifcopenshell.util.unit

from .converters import Okunai, copy_project, fresh
from .tables import kilobytes, note, ratio, seconds, table
from .venue import Venue


def multiply(model: Path, count: int, spacing_metres: float) -> None:
    """Replaces the file by one project with `count` copies of all else, in rows."""
    source: Any = ifcopenshell.open(str(model))
    spacing = spacing_metres / ifcopenshell.util.unit.calculate_unit_scale(source)
    project = source.by_type("IfcProject")[0]
    shared = {entity.id() for entity in source.traverse(project) if entity.id()}
    rooted = {entity.id() for entity in source.by_type("IfcRoot")}
    start, _, data = source.to_string().partition("\nDATA;\n")
    lines = {int(line[1 : line.index("=")]): line for line in data.splitlines() if line[:1] == "#"}
    stride = max(lines) + 4
    columns = math.ceil(math.sqrt(count))
    with model.open("w", encoding="ascii") as out:
        print(start, "DATA;", *(lines[number] for number in sorted(shared)), sep="\n", file=out)
        for copy in range(count):
            shift = (copy + 1) * stride - 1
            x, y = spacing * (copy % columns), spacing * (copy // columns)
            print(f"#{shift - 2}=IFCCARTESIANPOINT(({x:f},{y:f},0.));", file=out)
            print(f"#{shift - 1}=IFCAXIS2PLACEMENT3D(#{shift - 2},$,$);", file=out)
            print(f"#{shift}=IFCLOCALPLACEMENT($,#{shift - 1});", file=out)
            for number, original in lines.items():
                if number not in shared:
                    line = renumber(original, copy * stride, shared)
                    line = line.replace("=IFCLOCALPLACEMENT($,", f"=IFCLOCALPLACEMENT(#{shift},")
                    print(own_id(line, copy) if number in rooted else nudge(line, copy), file=out)
        print("ENDSEC;\nEND-ISO-10303-21;", file=out)


def renumber(line: str, offset: int, shared: set[int]) -> str:
    return re.sub(
        r"'[^']*'|#(\d+)",
        lambda m: f"#{int(m[1]) + offset}" if m[1] and int(m[1]) not in shared else m[0],
        line,
    )


def own_id(line: str, copy: int) -> str:
    before, global_id, after = line.split("'", 2)
    digest = hashlib.sha256(f"{global_id} {copy}".encode()).hexdigest()[:32]
    return f"{before}'{ifcopenshell.guid.compress(digest)}'{after}"


def nudge(line: str, copy: int) -> str:
    """Equal solids are meshed once, which would flatter the result, so no two copies are equal."""
    name, found, numbers = line.partition("=IFCCARTESIANPOINT((")
    if not found:
        return line
    x, *others = (float(number) for number in numbers.rstrip(");").split(","))
    moved = ",".join(f"{value:.8f}" for value in [x + 1e-6 * copy, *others])
    return f"{name}{found}{moved}));"


def measure(okunai: Okunai, source: Path, count: int, repeats: int) -> None:
    single = fresh("one-store")
    large = fresh("copies-store")
    one = [okunai.tile(source, single)]
    model = copy_project(source, "copies-project")
    multiply(model, count, Venue(single).width_metres())
    many = []
    for repeat in range(repeats):
        if repeat > 0:
            one.append(okunai.tile(source, fresh(single.name)))
        many.append(okunai.tile(model, fresh(large.name)))
        note(f"round {repeat + 1} of {count} copies: {seconds(many[-1:])}")
    table(
        f"{count} copies of {source.stem} as one venue",
        ["Copies", "Time", "Over one", "Peak memory", "Tiles"],
        (
            [
                str(copies),
                seconds(runs),
                f"{ratio(runs, one):.1f}",
                f"{max(run.peak_bytes for run in runs) / 1e9:.2f} GB",
                kilobytes(Venue(store).full_bytes()),
            ]
            for copies, runs, store in ((1, one, single), (count, many, large))
        ),
    )
