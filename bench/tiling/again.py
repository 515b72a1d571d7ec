"""Tiling again after a small change."""

import csv
import re
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

from .converters import Okunai, copy_project, files_meshed, fresh, is_ifc
from .tables import note, ratio, seconds, table
from .timing import Run
from .venue import Venue

STRING = rb"'(?:[^']|'')*'"
FIELD = rb"(?:" + STRING + rb"|[^,']+),"
NAMES = (
    rb"IFCPROPERTYSINGLEVALUE\('suite',\$,IFC\w+\((" + STRING + rb")",
    rb"IFCSPACE\((?:" + FIELD + rb"){7}(" + STRING + rb")",
    rb"IFCSPACE\((?:" + FIELD + rb"){2}(" + STRING + rb")",
)

Change = Callable[[Path, Venue, str], bool]


def change_translation(model: Path, venue: Venue, text: str) -> bool:
    """Rewrites the English cell that the fewest tiles hold, of those that any holds."""
    for file in model.parent.iterdir():
        if file.name.lower() == "multilanguage.csv":
            with file.open(encoding="utf-8-sig", newline="") as source:
                rows = list(csv.reader(source))
            column = rows[0].index("en")
            tiles = [tile.read_bytes() for tile in venue.tiles()]
            uses = {
                i: sum(row[column].strip().encode() in tile for tile in tiles)
                for i, row in enumerate(rows)
                if i > 0 and len(row) > column and row[column].strip()
            }
            shown = [i for i in uses if uses[i]]
            if shown:
                rows[min(shown, key=lambda i: uses[i])][column] = text
                with file.open("w", encoding="utf-8", newline="") as target:
                    csv.writer(target).writerows(rows)
                return True
    return False


def change_name(model: Path, _: Venue, text: str) -> bool:
    data = model.read_bytes()
    for pattern in NAMES:
        if found := re.search(pattern, data):
            model.write_bytes(data[: found.start(1)] + f"'{text}'".encode() + data[found.end(1) :])
            return True
    return False


def measure_label(okunai: Okunai, source: Path, repeats: int) -> None:
    model = copy_project(source, "label-project")
    store, cache = fresh("label-store"), fresh("label-cache")
    okunai.tile(model, store, cache)
    changes: dict[str, Change] = {"MultiLanguage.csv": change_translation, "The IFC": change_name}
    cold = []
    warm: dict[str, list[Run]] = {place: [] for place in changes}
    new_tiles: dict[str, list[int]] = {place: [] for place in changes}
    needless = dict.fromkeys(changes, 0)
    for repeat in range(repeats):
        cold.append(okunai.tile(model, fresh("label-cold")))
        for number, (place, change) in enumerate(changes.items()):
            before = Venue(store)
            text = f"Changed label {repeat}-{number}"
            if change(model, before, text):
                warm[place].append(okunai.tile(model, store, cache))
                new = set(Venue(store).tiles()) - set(before.tiles())
                new_tiles[place].append(len(new))
                needless[place] += sum(text.encode() not in tile.read_bytes() for tile in new)
        note(f"round {repeat + 1} of changing a label")
    table(
        f"Tiling {source.stem} again after a label changes (cold: {seconds(cold)})",
        ["Changed in", "Time", "Over cold", "Files meshed", "New tile URLs", "Without the label"],
        (
            [
                place,
                seconds(runs),
                f"{ratio(runs, cold):.2f}",
                str(max(files_meshed(run)[0] for run in runs)),
                f"{max(new_tiles[place])} of {len(Venue(store).tiles())}",
                str(needless[place]),
            ]
            for place, runs in warm.items()
            if runs
        ),
    )


def deepen_a_solid(project: Path) -> Path:
    for file in sorted(filter(is_ifc, project.iterdir()), key=lambda f: -f.stat().st_size):
        data, count = re.subn(
            rb"(IFCEXTRUDEDAREASOLID\([^;]*,)([^,;]+)\)",
            lambda found: b"%s%f)" % (found[1], float(found[2]) * 1.01),
            file.read_bytes(),
            count=1,
        )
        if count:
            file.write_bytes(data)
            return file
    sys.exit(f"{project} has no extruded solid to change.")


def measure_split(okunai: Okunai, source: Path) -> None:
    project, store, cache = fresh("split-project"), fresh("split-store"), fresh("split-cache")
    for file in filter(Path.is_file, source.iterdir()):
        shutil.copyfile(file, project / file.name)
    runs = {"First run": okunai.tile(project, store, cache)}
    changed = deepen_a_solid(project)
    runs[f"After {changed.name} changes"] = okunai.tile(project, store, cache)
    table(
        f"Tiling {source.name} again after one file changes",
        ["Run", "Time", "Files meshed"],
        (
            [name, seconds([run]), "{} of {}".format(*files_meshed(run))]
            for name, run in runs.items()
        ),
    )
