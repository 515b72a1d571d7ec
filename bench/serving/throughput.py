"""Okunai beside nginx under wrk, for the same bytes: hot tiles and a cached scene."""

import argparse
import hashlib
import re
import statistics
import subprocess
import tempfile
import urllib.parse
from dataclasses import dataclass
from pathlib import Path

import servers

MILLISECONDS = {"us": 0.001, "ms": 1.0, "s": 1000.0}


@dataclass(frozen=True)
class Round:
    rate: float
    p99: float
    cpu: float


def load(server: servers.Running, path: str, seconds: int, connections: int) -> Round:
    before = server.cpu_seconds()
    options = [
        "-t1",
        f"-c{connections}",
        f"-d{seconds}s",
        "--latency",
        "--timeout",
        "30s",
    ]
    report = subprocess.check_output(
        ["wrk", *options, "-H", "Accept-Encoding: gzip", server.url(path)], text=True
    )
    found = re.search(
        r"99%\s+([\d.]+)(\w+).*?(\d+) requests in.*sec:\s+([\d.]+)\n", report, re.DOTALL
    )
    if not found or "Non-2xx" in report or "Socket errors" in report:
        raise SystemExit(report)
    cpu = (server.cpu_seconds() - before) * 1e6 / int(found[3])
    return Round(float(found[4]), float(found[1]) * MILLISECONDS[found[2]], cpu)


def subjects(okunai: servers.Running, folder: Path) -> dict[str, tuple[str, str]]:
    """Each subject's path at Okunai and at nginx, which gets the scene as a file."""
    tiles = sorted((folder / "files").glob("*.glb.gz"), key=lambda file: file.stat().st_size)
    paths = {}
    for name, file in (
        ("Median tile", tiles[len(tiles) // 2]),
        ("Largest tile", tiles[-1]),
    ):
        paths[name] = (f"v1/venues/venue/files/{file.stem}", f"venue/files/{file.stem}")
    storey = urllib.parse.quote(servers.read_json(folder / "venue.json")["mainStorey"], safe="")
    scene = f"v1/venues/venue/scene.glb?storeys={storey}"
    body = okunai.get(scene, "gzip")
    name = hashlib.sha256(body).hexdigest() + ".glb"
    (folder / "files" / f"{name}.gz").write_bytes(body)
    paths["Main storey's scene"] = (scene, f"venue/files/{name}")
    return paths


def row(name: str, size: int, rounds: list[tuple[Round, Round]]) -> str:
    cells = [name, f"{size / 1024:,.0f}"]
    for field, digits in (("rate", 0), ("p99", 1), ("cpu", 0)):
        pairs = [(getattr(ours, field), getattr(theirs, field)) for ours, theirs in rounds]
        ours, theirs = (statistics.median(side) for side in zip(*pairs, strict=True))
        ratio = statistics.median(a / b for a, b in pairs)
        cells.append(f"{ours:,.{digits}f} / {theirs:,.{digits}f} = {ratio:.2f}")
    return "| " + " | ".join(cells) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input", type=Path, help="an IFC file or a project folder")
    parser.add_argument("--seconds", type=int, default=4)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--warm-up", type=int, default=20, help="seconds, for Java's compiler")
    parser.add_argument("--connections", type=int, default=64)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        store = Path(work, "store")
        servers.tile(options.input, store, "venue")
        with servers.okunai(store) as okunai, servers.nginx(store, Path(work)) as nginx:
            paths = subjects(okunai, store / "venue")
            print("Okunai / nginx = ratio, each the median of the rounds\n")
            print("| | KB | Requests a second | 99th percentile, ms | Server CPU a request, µs |")
            print("|---|---|---|---|---|")
            for name, (ours, theirs) in paths.items():
                body = okunai.get(ours, "gzip")
                if body != nginx.get(theirs, "gzip"):
                    raise SystemExit(f"{name}: the two servers send different bytes")
                load(okunai, ours, options.warm_up, options.connections)
                rounds = [
                    (
                        load(okunai, ours, options.seconds, options.connections),
                        load(nginx, theirs, options.seconds, options.connections),
                    )
                    for _ in range(options.rounds)
                ]
                print(row(name, len(body), rounds), flush=True)


if __name__ == "__main__":
    main()
