"""Start-up with many venues against one, and memory once every venue has been used."""

import argparse
import json
import os
import shutil
import statistics
import tempfile
from pathlib import Path

import servers


def multiply(folder: Path, store: Path, count: int) -> list[str]:
    venue = servers.read_json(folder / "venue.json")
    ids = [f"venue-{number}" for number in range(count)]
    for copy in ids:
        shutil.copytree(folder / "files", store / copy / "files", copy_function=os.link)
        (store / copy / "venue.json").write_text(json.dumps(venue | {"id": copy}))
    return ids


def seconds_to_ready(store: Path, count: int) -> float:
    with servers.okunai(store) as server:
        if server.metric("okunai_venues ") != count:
            raise SystemExit(f"the server was ready before it had all {count} venues")
        return server.seconds_to_ready


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input", type=Path, help="an IFC file or a project folder")
    parser.add_argument("--venues", type=int, default=500)
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        one, many = Path(work, "one"), Path(work, "many")
        servers.tile(options.input, one, "venue")
        ids = multiply(one / "venue", many, options.venues)
        rounds = [
            (seconds_to_ready(one, 1), seconds_to_ready(many, len(ids)))
            for _ in range(options.rounds)
        ]
        alone, together = (statistics.median(side) for side in zip(*rounds, strict=True))
        ratio = statistics.median(b / a for a, b in rounds)
        print(
            f"Ready: 1 venue {alone:.2f} s, {len(ids)} venues {together:.2f} s, ratio {ratio:.2f}"
        )

        largest = max((one / "venue/files").glob("*.glb"), key=lambda file: file.stat().st_size)
        with servers.okunai(many) as server:
            for venue in ids:
                server.get(f"v1/venues/{venue}/search?q=toilet")
                server.get(f"v1/venues/{venue}/files/{largest.name}")
            print(
                "After a search and the largest tile of each, in a 512 MB heap:"
                f" caches {server.metric('okunai_cache_bytes') / 2**20:.0f} MB,"
                f" {server.metric('cache_evictions_total'):.0f} evictions,"
                f" peak resident memory {server.peak_megabytes()} MB"
            )


if __name__ == "__main__":
    main()
