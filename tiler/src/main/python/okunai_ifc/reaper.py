"""Ends the tiler's other subprocesses when the tiler itself ends, even by kill -9.

A process stuck in the geometry kernel cannot notice that its parent has gone. This one does
nothing but read "+pid" and "-pid" lines, so it sees the end of its input at once.
"""

import contextlib
import os
import signal
import sys


def main() -> None:
    # Signals sent to the whole process group must not end the reaper before the others.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    running: set[int] = set()
    for line in sys.stdin:
        if line.startswith("+"):
            running.add(int(line[1:]))
        else:
            running.discard(int(line[1:]))
    for pid in running:
        with contextlib.suppress(OSError):
            os.kill(pid, getattr(signal, "SIGKILL", signal.SIGTERM))


if __name__ == "__main__":
    main()
