"""Many connections check every body they get, while the venue is tiled again and again."""

import argparse
import asyncio
import collections
import csv
import hashlib
import json
import random
import re
import shutil
import tempfile
import time
import urllib.parse
import zlib
from dataclasses import dataclass, field
from pathlib import Path

import servers

VENUE = "v1/venues/venue/"


class TornBodyError(Exception):
    pass


@dataclass
class Tally:
    running: bool = True
    requests: int = 0
    received: int = 0
    versions: set[str] = field(default_factory=set)
    failures: collections.Counter[str] = field(default_factory=collections.Counter)


@dataclass
class Connection:
    reader: asyncio.StreamReader
    writer: asyncio.StreamWriter
    tally: Tally

    async def get(self, path: str, encoding: str = "identity") -> bytes:
        """Checks the body against its ETag, and a file against its name: both are hashes."""
        request = (
            f"GET /{VENUE}{path} HTTP/1.1\r\nHost: soak\r\nAccept-Encoding: {encoding}\r\n\r\n"
        )
        self.writer.write(request.encode())
        status, *lines = (await self.reader.readuntil(b"\r\n\r\n")).decode().strip().split("\r\n")
        headers = dict(line.split(": ", 1) for line in lines)
        body = await self.reader.readexactly(int(headers["content-length"]))
        self.tally.requests += 1
        self.tally.received += len(body)
        if status != "HTTP/1.1 200 OK":
            raise ConnectionError(status)
        if headers["etag"] != f'"{digest(body)}"':
            raise TornBodyError(path)
        if path.startswith("files/"):
            plain = zlib.decompress(body, 31) if "content-encoding" in headers else body
            if digest(plain) not in path:
                raise TornBodyError(path)
        return body

    async def visit(self, chance: random.Random) -> None:
        """Loads a storey of the version it first saw, whatever is published meanwhile."""
        venue = json.loads(await self.get("venue.json"))
        self.tally.versions.add(venue["version"])
        storey = chance.choice(venue["storeys"])
        tileset = (await self.get(storey["tileset"])).decode()
        for name in re.findall(r'"uri":"([^"]+)"', tileset):
            await self.get(f"files/{name}", chance.choice(["gzip", "identity"]))
        await self.get(storey["labels"], "gzip")
        json.loads(await self.get("search?q=" + chance.choice(["toilet", "gate", "elevatr"])))
        main = urllib.parse.quote(venue["mainStorey"], safe="")
        scenes = ["lang=en", "compression=meshopt", f"storeys={main}"]
        await self.get("scene.glb?" + chance.choices(scenes, [1, 3, 6])[0], "br")


def digest(body: bytes) -> str:
    return hashlib.sha256(body).hexdigest()[:24]


async def client(port: int, tally: Tally, seed: int) -> None:
    chance = random.Random(seed)
    try:
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        while tally.running:
            await asyncio.wait_for(Connection(reader, writer, tally).visit(chance), 120)
        writer.close()
    except (
        OSError,
        EOFError,
        ValueError,
        TornBodyError,
        zlib.error,
        asyncio.TimeoutError,
    ) as error:
        tally.failures[repr(error)] += 1


def publish(project: Path, store: Path) -> str:
    """Changes every English label, tiles the project, and returns the new version."""
    table = project / "MultiLanguage.csv"
    header, *rows = csv.reader(table.read_text("utf-8").splitlines())
    changed = [[row[0], row[1] + "!", *row[2:]] for row in rows if len(row) > 1]
    with table.open("w", encoding="utf-8", newline="") as out:
        csv.writer(out).writerows([header, *changed])
    servers.tile(project, store, "venue")
    return str(servers.read_json(store / "venue/venue.json")["version"])


async def soak(port: int, project: Path, store: Path, options: argparse.Namespace) -> Tally:
    tally = Tally()
    clients = asyncio.gather(*(client(port, tally, seed) for seed in range(options.connections)))
    began = time.monotonic()
    for done in range(1, options.republishes + 1):
        await asyncio.sleep(
            began + options.seconds * done / (options.republishes + 2) - time.monotonic()
        )
        version = await asyncio.to_thread(publish, project, store)
        published = time.monotonic()
        while version not in tally.versions and time.monotonic() < published + 60:
            await asyncio.sleep(0.1)
    await asyncio.sleep(max(3, began + options.seconds - time.monotonic()))
    tally.running = False
    await clients
    print(f"{options.connections} connections for {time.monotonic() - began:.0f} s")
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path, help="a folder with a MultiLanguage.csv")
    parser.add_argument("--connections", type=int, default=256)
    parser.add_argument("--seconds", type=int, default=60, help="more if tiling takes longer")
    parser.add_argument("--republishes", type=int, default=5)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        project, store = Path(work, "project"), Path(work, "store")
        shutil.copytree(options.project, project, copy_function=shutil.copyfile)
        publish(project, store)
        with servers.okunai(store) as server:
            tally = asyncio.run(soak(server.port, project, store, options))
            print(
                f"{tally.requests:,} requests, {tally.received / 2**30:.1f} GB,"
                f" {len(tally.versions)} versions seen,"
                f" {server.metric('okunai_builds_seconds_count'):.0f} scene builds,"
                f" {tally.failures.total()} failed or torn;"
                f" 512 MB heap, peak resident memory {server.peak_megabytes()} MB"
            )
    if tally.failures or len(tally.versions) != options.republishes + 1:
        raise SystemExit(f"failed: {dict(tally.failures) or 'a version was never served'}")


if __name__ == "__main__":
    main()
