"""Seeded inputs for the benchmarks, written to the working folder. Each function returns its file's name.

Large files are written line by line, since a child's peak memory counts that of this process.
"""

import datetime
import json
import math
import random
from pathlib import Path

from tests.fyffe import SUBSYSTEMS, allocation

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
SEED = 1
MINUTES_IN_A_YEAR = 525_600


def lives(rows):
    """Weibull lives, suspended where a random end of observation comes first."""
    name = f"lives-{rows}.csv"
    rng = random.Random(SEED)
    with open(name, "w") as file:
        file.write("time,status\n")
        for _ in range(rows):
            life = rng.weibullvariate(1000, 1.8)
            end = rng.uniform(1, 2500)
            status = "F" if life < end else "S"
            file.write(f"{min(life, end):.3f},{status}\n")
    return name


def stressed_lives(rows, *, continuous=False):
    """Weibull lives that follow Arrhenius's law, at four temperatures or each at its own, suspended at 3000 h."""
    name = f"stressed-{rows}-{'continuous' if continuous else 'levels'}.csv"
    rng = random.Random(SEED)
    with open(name, "w") as file:
        file.write("temperature,time,status\n")
        for _ in range(rows):
            celsius = round(rng.uniform(80, 140), 2) if continuous else rng.choice([80, 100, 120, 140])
            life = rng.weibullvariate(1e-5 * math.exp(7000 / (celsius + 273.15)), 1.8)
            status = "F" if life < 3000 else "S"
            file.write(f"{celsius},{min(life, 3000):.3f},{status}\n")
    return name


def grid(side):
    """A square network of links with reliability 0.9, between opposite corners."""
    last = side - 1
    links = []
    for row in range(side):
        for column in range(side):
            if column < last:
                links.append([f"n{row}_{column}", f"n{row}_{column + 1}", 0.9])
            if row < last:
                links.append([f"n{row}_{column}", f"n{row + 1}_{column}", 0.9])
    network = {"between": ["n0_0", f"n{last}_{last}"], "links": links}
    return _write_json(f"grid-{side}.json", {"structure": {"network": network}})


def repaired_plant(parts):
    """Groups in series of two to five parts that all differ, of which one or two may be down."""
    rng = random.Random(SEED)
    components = {f"p{n}": {"mttf": rng.uniform(2e3, 5e4), "mttr": rng.uniform(2, 100)} for n in range(parts)}
    waiting = list(components)
    groups = []
    while waiting:
        size = rng.randint(2, 5)
        members, waiting = waiting[:size], waiting[size:]
        groups.append({"k_of_n": {"k": max(1, len(members) - rng.randint(1, 2)), "of": members}})
    case = {"kind": "system", "time": "1 year", "components": components, "series": groups}
    Path("plant.json").write_text(json.dumps(case))
    return "plant.json"


def pairs_in_series(parts):
    """Weibull parts, each with its own law, in parallel pairs."""
    name = f"parts-{parts}.yaml"
    rng = random.Random(SEED)
    with open(name, "w") as file:
        file.write("time: 100\ncomponents:\n")
        for number in range(parts):
            shape = rng.uniform(1, 3)
            scale = rng.uniform(1e4, 1e5)
            file.write(f"  p{number}: {{shape: {shape:.3f}, scale: {scale:.0f}}}\n")
        file.write("structure:\n  series:\n")
        for number in range(0, parts, 2):
            file.write(f"    - parallel: [p{number}, p{number + 1}]\n")
    return name


def parts_list(rows, *, mixed=False):
    """A board's parts in FIT; or a plant's, each with an mttr and one of three laws."""
    name = f"list-{rows}-{'mixed' if mixed else 'rates'}.csv"
    rng = random.Random(SEED)
    with open(name, "w") as file:
        file.write("Part,Qty,Failure rate (FIT)")
        file.write(",MTBF [h],beta,eta [h],mttr [h]\n" if mixed else ",Total FIT,Ref Des\n")
        for number in range(rows):
            count = rng.randint(2, 20)
            rate = round(rng.uniform(0.1, 50), 2)
            rest = f"{rate},{count * rate:.2f},R{20 * number + 1}-R{20 * number + count}"
            if mixed:
                weibull = f",,{rng.uniform(1, 3):.2f},{rng.uniform(1e6, 1e8):.0f}"
                life = rng.choice([f"{rate},,,", f",{1e9 / rate:.0f},,", weibull])
                rest = f"{life},{rng.randint(1, 48)}"
            file.write(f"Part {number},{count},{rest}\n")
    return name


def fyffe(elements):
    """The published problem, its subsystems repeated up to this many, with limits in proportion."""
    published = len(SUBSYSTEMS)
    case = allocation(
        [SUBSYSTEMS[number % published] for number in range(elements)],
        mixing=True,
        max_cost=130 * elements // published,
        max_weight=191 * elements // published,
    )
    return _write_json(f"fyffe-{elements}.json", case)


def bearing_cases(count):
    """A folder of cases that differ in speed."""
    text = (EXAMPLES / "drum-bearing.yaml").read_text("utf-8")
    folder = Path(f"cases-{count}")
    folder.mkdir(exist_ok=True)
    for number in range(count):
        speed = 100 + number / count
        (folder / f"{number}.yaml").write_text(text.replace("250 rpm", f"{speed} rpm"))
    return str(folder)


def year_of_minutes():
    """A log of random temperatures."""
    name = "log.csv"
    rng = random.Random(SEED)
    start = datetime.datetime(2025, 1, 1)
    with open(name, "w") as file:
        file.write("time,temperature\n")
        for minute in range(MINUTES_IN_A_YEAR):
            moment = start + datetime.timedelta(minutes=minute)
            file.write(f"{moment},{rng.uniform(60, 150):.2f}\n")
    return name


def _write_json(name, case):
    Path(name).write_text(json.dumps(case) + "\n")
    return name
