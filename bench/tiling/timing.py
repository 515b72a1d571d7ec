"""Times a command together with every process that it starts."""

import contextlib
import os
import signal
import subprocess
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from threading import Event, Thread

import psutil

SAMPLE_SECONDS = 0.1


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    capped: bool
    succeeded: bool
    output: str


def run(
    command: Sequence[str | Path],
    folder: Path,
    cap: float | None = None,
    variables: Mapping[str, str] | None = None,
) -> Run:
    peak = 0
    capped = False
    ended = Event()
    with tempfile.TemporaryFile("w+", errors="replace") as log:
        start = time.perf_counter()
        process = subprocess.Popen(
            command,
            cwd=folder,
            env={**os.environ, **(variables or {})},
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            start_new_session=True,
        )

        def watch() -> None:
            nonlocal peak, capped
            while not ended.wait(SAMPLE_SECONDS):
                peak = max(peak, resident_bytes(process.pid))
                if cap is not None and time.perf_counter() - start > cap:
                    capped = True
                    end_group(process.pid)

        watcher = Thread(target=watch)
        watcher.start()
        try:
            status = process.wait()
            seconds = time.perf_counter() - start
        finally:
            ended.set()
            watcher.join()
            end_group(process.pid)
        log.seek(0)
        return Run(seconds, peak, capped, status == 0, log.read())


def resident_bytes(pid: int) -> int:
    total = 0
    with contextlib.suppress(psutil.Error):
        leader = psutil.Process(pid)
        for process in [leader, *leader.children(recursive=True)]:
            with contextlib.suppress(psutil.Error):
                total += process.memory_info().rss
    return total


def end_group(leader: int) -> None:
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(leader, signal.SIGKILL)
