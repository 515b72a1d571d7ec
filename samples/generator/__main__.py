"""Usage, from samples/: python -m generator [FOLDER]"""

import csv
import sys
from collections.abc import Sequence
from pathlib import Path

from . import concourse, forecourt, platforms
from .model import FROM_BIM, ZONE, Model, global_id
from .solids import LAWN, block
from .translations import HEADER, ROWS

NAME = "見本中央駅"


def station() -> str:
    model = Model(NAME, block((-45, 45), (-30, 29), (-1.4, -0.72), LAWN))
    model.describe(
        model.site,
        hours1="05:00-24:30",
        hours2="05:30-24:00",
        phone="000-0000-0000",
        website="https://example.com/",
        source=FROM_BIM,
    )
    outside = model.storey(
        "outside", "屋外", "1F", elevation=-forecourt.RISE, ordinal=0, outdoor=True
    )
    ground = model.storey("1F", "1階", "1F", elevation=0.0, ordinal=0, outdoor=False)
    upper = model.storey("2F", "2階", "2F", elevation=platforms.RISE, ordinal=1, outdoor=False)
    forecourt.build(outside)
    concourse.build(ground)
    platforms.build(upper, ground)
    return model.finish()


def write_csv(path: Path, rows: Sequence[Sequence[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent / "station"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "Sample.ifc").write_bytes(station().encode("ascii"))
    master = [("施設番号", "施設名", "ファイル名", "座標系"), (1, NAME, "Sample", ZONE)]
    write_csv(folder / "FacilityMaster.csv", master)
    write_csv(folder / "MultiLanguage.csv", [HEADER, *ROWS])
    escalators = [
        (global_id(f"1F/escalator{side.number}/{i}"), direction)
        for side in platforms.SIDES
        for i, direction in enumerate(["up", "down"])
    ]
    write_csv(folder / "Routing.csv", [("id", "status"), *escalators])


if __name__ == "__main__":
    main()
