"""Prints the results."""

import sys
from collections.abc import Iterable, Sequence
from statistics import median

from .timing import Run


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n### {title}\n")
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(row) + " |", flush=True)


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def kilobytes(count: int) -> str:
    return f"{count / 1000:,.0f} KB"


def seconds(runs: Sequence[Run]) -> str:
    return f"{median(run.seconds for run in runs):.1f} s"


def ratio(runs: Sequence[Run], others: Sequence[Run]) -> float:
    """Runs of one round are compared with each other, so a drifting machine cancels out."""
    return median(a.seconds / b.seconds for a, b in zip(runs, others, strict=False))
