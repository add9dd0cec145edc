import os
import subprocess
import sys

import pytest

from reliacli.core.system.oxidd_manager import new_manager

SHARED_PARTS = """
kind: system
time: 1000 h
components: {a: {mttf: 9000 h}, b: {mttf: 8000 h}, c: {mttf: 7000 h}}
structure: {parallel: [{series: [a, b]}, {series: [b, c]}, {series: [a, c]}]}
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on address space")
def test_shared_parts_and_their_cuts_fit_in_less_than_one_default_stack_of_oxidd(write):
    script = "import resource, reliacli.cli;resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30));reliacli.cli.main()"
    arguments = ["system", write("a.yaml", SHARED_PARTS), "--cut-sets", "3", "--sweep", "time=1..1000:20"]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2"}
    done = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True, env=environment)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("stated", [None, "123456789"])
def test_the_callers_own_setting_is_left_as_it_was(monkeypatch, stated):
    monkeypatch.delenv("OXIDD_STACK_SIZE", raising=False)
    if stated is not None:
        monkeypatch.setenv("OXIDD_STACK_SIZE", stated)
    new_manager(lambda nodes, cache, threads: None, 100, 25)
    assert os.environ.get("OXIDD_STACK_SIZE") == stated
