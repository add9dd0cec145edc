from pathlib import Path

import pytest

import reliacli

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
CASES = sorted(EXAMPLES.glob("*.yaml"))


def close(value, rel=1e-6):
    """Relative agreement alone, so that tiny probabilities are really compared."""
    return pytest.approx(value, rel=rel, abs=0)


class Command:
    """Calls a command through the public API."""

    def __init__(self, kind, method=None):
        self.fixed = {"kind": kind} | ({"method": method} if method else {})

    def report(self, **keys):
        return reliacli.run(self.fixed | {key: value for key, value in keys.items() if value is not None})

    def __call__(self, **keys):
        return self.report(**keys).results

    def warnings(self, **keys):
        return [warning.code for warning in self.report(**keys).warnings]

    def refusal(self, **keys):
        with pytest.raises(ValueError) as caught:
            self.report(**keys)
        assert type(caught.value).__name__ == "InputError"
        return str(caught.value)
