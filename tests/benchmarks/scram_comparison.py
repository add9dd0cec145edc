"""Compare the top event's probability with SCRAM's on random Open-PSA models.

python -m tests.benchmarks.scram_comparison [COUNT]
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import reliacli
from tests.benchmarks.open_psa_models import Generator

TOLERANCE = 5.1e-6  # SCRAM prints six digits.
SCRAM = ["scram", "--bdd", "--probability", "true", "--ccf", "true", "-l", "1"]


def by_scram(paths, hours):
    """The probability, or None with the reason printed."""
    done = subprocess.run([*SCRAM, "--mission-time", str(hours), *paths], capture_output=True, text=True)
    found = re.search(r'<sum-of-products [^>]*probability="([^"]+)"', done.stdout)
    if found is None:
        print(f"SCRAM gives no answer for {paths[0]}: {' '.join(done.stderr.split())}")
        return None
    return float(found[1])


def by_reliacli(paths, hours):
    return reliacli.run({"kind": "system", "model": paths, "time": f"{hours} h"}).results["probability"]


def written(model, folder, seed):
    paths = [folder / f"model-{seed}-{number}.xml" for number in range(len(model.files))]
    for path, text in zip(paths, model.files):
        path.write_text(text, "utf-8")
    return [str(path) for path in paths]


def main(count):
    if shutil.which("scram") is None:
        sys.exit("SCRAM is not installed; Debian's package is scram")
    folder = Path(tempfile.mkdtemp(prefix="open-psa-"))
    differences = []
    constant = 0
    for seed in range(count):
        model = Generator(seed).model()
        paths = written(model, folder, seed)
        theirs = by_scram(paths, model.hours)
        if theirs is None:
            continue
        ours = by_reliacli(paths, model.hours)
        constant += ours in (0, 1)
        differences.append(0.0 if ours == theirs else abs(ours - theirs) / max(ours, theirs))
        if differences[-1] > TOLERANCE:
            print(f"{paths[0]} at {model.hours} h: {ours:.9g} here, {theirs:.6g} by SCRAM")
    agreeing = sum(difference <= TOLERANCE for difference in differences)
    print(f"{count} models, {len(differences)} answered by SCRAM, {agreeing} agree ({constant} are 0 or 1).")
    print(f"The greatest relative difference is {max(differences, default=0):.2g}.")
    if agreeing < count:
        sys.exit(f"The models are kept in {folder}")
    shutil.rmtree(folder)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 500)
