"""Whole processes side by side, as a Markdown table.

    python -m tests.benchmarks.run [--only] [CASE.yaml | TREE.xml ...]

The peers come with the `bench` extra. Any case files given are measured too, and Open-PSA files beside the
program `scram`. With --only, nothing else is. It needs Linux or macOS.
"""

import importlib.util
import os
import re
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from tests.benchmarks import inputs
from tests.benchmarks.inputs import EXAMPLES


def first_number(command):
    """The number with which a command's output begins."""
    return float(subprocess.check_output(command).split()[0])


def probability_in_report(command):
    """That of the first top event in SCRAM's report."""
    return float(re.search(rb'<sum-of-products [^>]*probability="(.*?)"', subprocess.check_output(command))[1])


class Reference(NamedTuple):
    """What a task is timed beside."""

    name: str
    command: list[str]
    agrees_on: str | None = None  # The result of reliacli that the command must give.
    answer: Callable = first_number


class Cost(NamedTuple):
    """What one process took: time on the clock, and memory at its peak."""

    seconds: float
    mebibytes: float


PROGRAM = str(Path(sys.executable).with_name("reliacli"))
PEERS = str(Path(__file__).with_name("peers.py"))
FLOOR = Reference("the import floor", [sys.executable, "-c", "import typer, pydantic, yaml, rich"])
# An installed program has its bytecode.
SETTINGS = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
# The system counts peak memory in bytes on macOS, and in KiB on Linux.
MEMORY_UNITS_PER_MEBIBYTE = 2**20 if sys.platform == "darwin" else 2**10
SECONDS_PER_ROW = 9
LEAST_ROUNDS = 3
MOST_ROUNDS = 21
TOLERANCE = 1e-4


def ours(name, arguments):
    """Another run of reliacli."""
    return Reference(name, [PROGRAM, *shlex.split(arguments)])


def peer(name, task, file, agrees_on):
    """A task of peers.py, or the import floor where the peers are not installed."""
    if importlib.util.find_spec("repyability") is None:
        return FLOOR
    return Reference(name, [sys.executable, PEERS, task, file], agrees_on)


def measure(command):
    """Run a command once."""
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=SETTINGS)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"failed: {shlex.join(command)}")
    return Cost(time.perf_counter() - started, usage.ru_maxrss / MEMORY_UNITS_PER_MEBIBYTE)


def median_cost(costs):
    """The medians of time and of memory, each taken by itself."""
    seconds = statistics.median(cost.seconds for cost in costs)
    mebibytes = statistics.median(cost.mebibytes for cost in costs)
    return Cost(seconds, mebibytes)


def demand_agreement(task, command, reference):
    """Stop unless both give the same answer, since the time for a wrong one means nothing."""
    our_answer = first_number([*command, "--get", reference.agrees_on])
    their_answer = reference.answer(reference.command)
    if abs(our_answer / their_answer - 1) > TOLERANCE:
        sys.exit(f"{task}: {reference.agrees_on} is {our_answer}, but {reference.name} gives {their_answer}")


def compare(task, arguments, reference=FLOOR):
    """Print one row, and return the two times. The two take turns, so that a busy machine slows both."""
    command = [PROGRAM, *shlex.split(arguments)]
    if reference.agrees_on is not None:
        demand_agreement(task, command, reference)
    warm_up_seconds = measure(command).seconds + measure(reference.command).seconds
    rounds = max(LEAST_ROUNDS, min(MOST_ROUNDS, round(SECONDS_PER_ROW / warm_up_seconds)))
    own_costs = []
    other_costs = []
    for _ in range(rounds):
        own_costs.append(measure(command))
        other_costs.append(measure(reference.command))
    own = median_cost(own_costs)
    other = median_cost(other_costs)
    print(
        f"| {task} | {own.seconds:.2f} | {own.mebibytes:.0f} "
        f"| {reference.name} | {other.seconds:.2f} | {other.mebibytes:.0f} "
        f"| {own.seconds / other.seconds:.2f} |",
        flush=True,
    )
    return own.seconds, other.seconds


def start_up_rows():
    compare("`--help`", "--help")
    compare("`test-plan --help`", "test-plan --help")
    for command, example in [
        ("bearing", "reducer"),
        ("test-plan", "test-success-run"),
        ("insulation", "motor-duty"),
        ("optimal-life", "loader-life"),
        ("system", "transfer-line"),
        ("optimal-life", "guide-wear"),
        ("test-plan", "test-fixed-duration"),
    ]:
        compare(f"`{command} {example}.yaml`", shlex.join([command, str(EXAMPLES / f"{example}.yaml")]))


def fitting_rows():
    few = inputs.lives(40)
    many = inputs.lives(1_000_000)
    for task, file in (("Weibull fit, 40 rows", few), ("Weibull fit, 1,000,000 rows", many)):
        compare(task, f"weibull-fit {file}", peer("pandas and surpyval", "fit", file, agrees_on="shape"))
    compare("the same fit", f"weibull-fit {many}", ours("100,000 rows", f"weibull-fit {inputs.lives(100_000)}"))


def stress_rows():
    keys = "--stresses '{temperature: arrhenius}' --use '{temperature: 40}' --time 10000"
    for task, continuous in (("`stress`, 100,000 rows at 4 levels", False), ("the same, each at its own level", True)):
        file = inputs.stressed_lives(100_000, continuous=continuous)
        compare(task, f"weibull-fit {file} {keys}", peer("pandas and surpyval", "stress", file, agrees_on="shape"))


def system_rows():
    for side in (3, 8):
        file = inputs.grid(side)
        reference = peer("RePyability", "network", file, agrees_on="reliability")
        compare(f"grid network, {side} by {side}", f"system {file}", reference)
    compare("200 repaired parts in redundant groups", f"system {inputs.repaired_plant(200)}")
    fewer = ours("10,000 parts", f"system {inputs.pairs_in_series(10_000)}")
    compare("100,000 parts in series and parallel", f"system {inputs.pairs_in_series(100_000)}", fewer)
    compare("a parts list of 10,000 rows", f"system {inputs.parts_list(10_000)} --time 1y")
    compare("the same with mixed laws and `mttr`", f"system {inputs.parts_list(10_000, mixed=True)} --time 1y")


def allocation_rows():
    file = inputs.fyffe(14)
    reference = peer("RePyability", "allocation", file, agrees_on="reliability")
    compare("Fyffe's allocation with mixing", f"redundancy {file}", reference)
    compare("the same with 50 elements", f"redundancy {inputs.fyffe(50)}", ours("14 elements", f"redundancy {file}"))


def check_rows():
    for count, fewer in ((1000, 1), (10_000, 1000)):
        reference = ours(f"{fewer:,} of them", f"check {inputs.bearing_cases(fewer)}")
        compare(f"`check` of {count:,} bearings", f"check {inputs.bearing_cases(count)}", reference)


def hard_case_rows():
    risks = "--producer-risk 5% --consumer-risk 5%"
    compare("sequential plan, ratio 1.2, risks 5%", f"test-plan sequential --good-mtbf 120 --bad-mtbf 100 {risks}")
    compare(
        "acceptance of 0.9999 against 0.9995", f"test-plan --good-reliability 0.9999 --bad-reliability 0.9995 {risks}"
    )
    compare("a year of one-minute temperatures", f"insulation --thermal-class F --profile {inputs.year_of_minutes()}")


def fault_tree_rows(files):
    """Each file, and then all together."""
    if shutil.which("scram") is None:
        sys.exit("install SCRAM to time Open-PSA files; Debian has it as the package scram")
    times = []
    for file in files:
        command = ["scram", "--bdd", "--probability", "true", "-l", "1", str(file)]
        reference = Reference("SCRAM", command, agrees_on="probability", answer=probability_in_report)
        times.append(compare(f"`{file.name}`", shlex.join(["system", str(file)]), reference))
    own, other = map(sum, zip(*times))
    print(f"| those {len(files)} in total | {own:.2f} | | SCRAM | {other:.2f} | | {own / other:.2f} |")


def main(files, *, only_files):
    print("| Task | s | MiB | Beside | s | MiB | Time ratio |")
    print("|---|--:|--:|---|--:|--:|--:|")
    if not only_files:
        start_up_rows()
        fitting_rows()
        stress_rows()
        system_rows()
        allocation_rows()
        check_rows()
        hard_case_rows()
    models = [file for file in files if file.suffix == ".xml"]
    for case in files:
        if case not in models:
            compare(f"`{case.name}`", shlex.join(["check", str(case)]))
    if models:
        fault_tree_rows(models)


if __name__ == "__main__":
    given = [Path(name).resolve() for name in sys.argv[1:] if name != "--only"]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main(given, only_files="--only" in sys.argv)
