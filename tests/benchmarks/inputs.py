"""Seeded inputs for the benchmarks, written to the working folder. Each function returns its file's name."""

import datetime
import json
import random
from pathlib import Path

from tests.fyffe import SUBSYSTEMS, allocation

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def _lines(name, lines):
    """Line by line, since a child's peak memory counts that of this process."""
    with open(name, "w") as file:
        file.writelines(line + "\n" for line in lines)
    return name


def lives(rows):
    rng = random.Random(1)
    pairs = ((rng.weibullvariate(1000, 1.8), rng.uniform(1, 2500)) for _ in range(rows))
    lines = (f"{min(life, end):.3f},{'F' if life < end else 'S'}" for life, end in pairs)
    return _lines(f"lives-{rows}.csv", (line for part in (["time,status"], lines) for line in part))


def grid(side):
    links = [
        [f"n{i}_{j}", f"n{k}_{m}", 0.9]
        for i in range(side)
        for j in range(side)
        for k, m in ((i, j + 1), (i + 1, j))
        if max(k, m) < side
    ]
    case = {"structure": {"network": {"between": ["n0_0", f"n{side - 1}_{side - 1}"], "links": links}}}
    return _lines(f"grid-{side}.json", [json.dumps(case)])


def pairs_in_series(parts):
    def lines(rng):
        yield "time: 100\ncomponents:"
        yield from (
            f"  p{n}: {{shape: {rng.uniform(1, 3):.3f}, scale: {rng.uniform(1e4, 1e5):.0f}}}" for n in range(parts)
        )
        yield "structure:\n  series:"
        yield from (f"    - parallel: [p{n}, p{n + 1}]" for n in range(0, parts, 2))

    return _lines(f"parts-{parts}.yaml", lines(random.Random(1)))


def fyffe(elements):
    """The published problem, its subsystems repeated up to this many, with limits in proportion."""
    limits = {"max_cost": 130 * elements // 14, "max_weight": 191 * elements // 14}
    case = allocation([SUBSYSTEMS[n % 14] for n in range(elements)], mixing=True, **limits)
    return _lines(f"fyffe-{elements}.json", [json.dumps(case)])


def bearing_cases(count):
    folder, text = Path(f"cases-{count}"), (EXAMPLES / "drum-bearing.yaml").read_text("utf-8")
    folder.mkdir(exist_ok=True)
    for number in range(count):
        (folder / f"{number}.yaml").write_text(text.replace("250 rpm", f"{100 + number / count} rpm"))
    return str(folder)


def year_of_minutes():
    def lines(rng, start=datetime.datetime(2025, 1, 1)):
        yield "time,temperature"
        yield from (f"{start + datetime.timedelta(minutes=n)},{rng.uniform(60, 150):.2f}" for n in range(525_600))

    return _lines("log.csv", lines(random.Random(1)))
