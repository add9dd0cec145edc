"""Whole processes side by side, as a Markdown table: python -m tests.benchmarks.run [CASE.yaml ...]

The peers come with the `bench` extra. Any case files given are measured too. It needs Linux or macOS.
"""

import importlib.util
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks import inputs
from tests.benchmarks.inputs import EXAMPLES

PROGRAM = [str(Path(sys.executable).with_name("reliacli"))]
FLOOR = "the import floor", [sys.executable, "-c", "import typer, pydantic, yaml, rich"]
PEERS = Path(__file__).with_name("peers.py")
# An installed program has its bytecode.
SETTINGS = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def once(command):
    """Seconds, and MiB at the peak."""
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=SETTINGS)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {shlex.join(command)}")
    return time.perf_counter() - started, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def compare(task, arguments, reference=FLOOR, answer=None):
    """The two take turns, so that a busy machine slows both. `answer` is a result on which they must agree."""
    name, other = reference
    commands = [PROGRAM + shlex.split(arguments), other]
    if str(PEERS) in other and not importlib.util.find_spec("repyability"):
        return compare(task, arguments)
    if answer and str(PEERS) in other:
        ours, theirs = (float(subprocess.check_output(c).split()[0]) for c in ([*commands[0], "--get", answer], other))
        if abs(ours / theirs - 1) > 1e-4:
            sys.exit(f"{task}: {answer} is {ours}, but {name} gives {theirs}")
    rounds = max(3, min(21, round(9 / sum(once(command)[0] for command in commands))))
    runs = zip(*([once(command) for command in commands] for _ in range(rounds)))
    (seconds, memory), (other_seconds, other_memory) = (map(statistics.median, zip(*side)) for side in runs)
    cells = [task, f"{seconds:.2f}", f"{memory:.0f}", name, f"{other_seconds:.2f}", f"{other_memory:.0f}"]
    print(f"| {' | '.join(cells)} | {seconds / other_seconds:.2f} |", flush=True)
    return None


def peer(name, task, file):
    return name, [sys.executable, str(PEERS), task, file]


def ours(name, arguments):
    return name, PROGRAM + shlex.split(arguments)


def main(extra_cases):
    print("| Task | s | MiB | Beside | s | MiB | Time ratio |\n|---|--:|--:|---|--:|--:|--:|")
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
    for rows in (40, 1_000_000):
        file = inputs.lives(rows)
        compare(f"Weibull fit, {rows:,} rows", f"weibull-fit {file}", peer("pandas and surpyval", "fit", file), "shape")
    compare("the same fit", f"weibull-fit {file}", ours("100,000 rows", f"weibull-fit {inputs.lives(100_000)}"))
    for side in (3, 8):
        file = inputs.grid(side)
        compare(
            f"grid network, {side} by {side}", f"system {file}", peer("RePyability", "network", file), "reliability"
        )
    fewer = ours("10,000 parts", f"system {inputs.pairs_in_series(10_000)}")
    compare("100,000 parts in series and parallel", f"system {inputs.pairs_in_series(100_000)}", fewer)
    file = inputs.fyffe(14)
    compare(
        "Fyffe's allocation with mixing", f"redundancy {file}", peer("RePyability", "allocation", file), "reliability"
    )
    compare("the same with 50 elements", f"redundancy {inputs.fyffe(50)}", ours("14 elements", f"redundancy {file}"))
    for count, fewer_cases in ((1000, 1), (10_000, 1000)):
        beside = ours(f"{fewer_cases:,} of them", f"check {inputs.bearing_cases(fewer_cases)}")
        compare(f"`check` of {count:,} bearings", f"check {inputs.bearing_cases(count)}", beside)
    risks = "--producer-risk 5% --consumer-risk 5%"
    compare("sequential plan, ratio 1.2, risks 5%", f"test-plan sequential --good-mtbf 120 --bad-mtbf 100 {risks}")
    compare(
        "acceptance of 0.9999 against 0.9995", f"test-plan --good-reliability 0.9999 --bad-reliability 0.9995 {risks}"
    )
    compare("a year of one-minute temperatures", f"insulation --thermal-class F --profile {inputs.year_of_minutes()}")
    for case in extra_cases:
        compare(f"`{case.name}`", shlex.join(["check", str(case)]))


if __name__ == "__main__":
    given = [Path(name).resolve() for name in sys.argv[1:]]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main(given)
