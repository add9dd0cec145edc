import math

import numpy as np
import pytest
from scipy import optimize, stats

from tests.support import Command, close

recurrent = Command("weibull-fit", "recurrent")
AGES = [9, 26, 61, 88, 170, 245, 310, 492, 655, 870]
Z = stats.norm.ppf(0.95)


@pytest.fixture
def log(tmp_path):
    def write(ages, *more_rows, header="unit,time,status"):
        file = tmp_path / "log.csv"
        file.write_text("\n".join([header, *(f"a,{age},F" for age in ages), *more_rows]) + "\n")
        return str(file)

    return write


def profile_bounds(failures, ends):
    """The MTBF at the last end with its bounds, from the likelihood written in it and the shape."""
    failures = np.array(failures) / max(ends)
    shares = np.array(ends) / max(ends)

    def profile(log_mtbf):
        rate = math.exp(-log_mtbf)

        def misfit(shape):
            return rate / shape * (shares**shape).sum() - np.log(rate * failures ** (shape - 1)).sum()

        return optimize.minimize_scalar(misfit, bounds=(0.01, 50), options={"xatol": 1e-10}).fun

    best = optimize.minimize_scalar(profile, bounds=(-8, 5), options={"xatol": 1e-9})
    ends_of_interval = [
        optimize.brentq(lambda x: profile(x) - best.fun - Z * Z / 2, best.x, best.x + side) for side in (-8, 8)
    ]
    return max(ends) * np.exp([best.x, *ends_of_interval])


def current_mtbf_of(results):
    return [results["current_mtbf"], results["lower"]["current_mtbf"], results["upper"]["current_mtbf"]]


@pytest.mark.parametrize(("end_rows", "end", "lost"), [(["a,1000,S"], 1000, 1), ([], 870, 2), (["a,870,S"], 870, 2)])
def test_one_machine_has_closed_forms(log, end_rows, end, lost):
    results = recurrent(data=log(AGES, *end_rows))
    shape = 10 / np.log(end / np.array(AGES)).sum()
    assert results["current_mtbf"] == close(end / (10 * shape))
    assert results["unbiased_shape"] == close((10 - lost) / 10 * shape)


@pytest.mark.parametrize("ages", [AGES, [400], [300, 900]])
def test_the_bounds_are_those_of_the_profile(log, ages):
    assert current_mtbf_of(recurrent(data=log(ages, "a,1000,S"))) == close(profile_bounds(ages, [1000]), 1e-5)


def test_fisher_bounds_have_a_log_variance_of_two_over_the_failures(log):
    mtbf, lower, upper = current_mtbf_of(recurrent(data=log(AGES, "a,1000,S"), bounds="fisher"))
    assert (mtbf / lower, upper / mtbf) == close((math.exp(Z * math.sqrt(2 / 10)),) * 2)


def test_a_fleet_has_its_mtbf_at_the_longest_age_whatever_the_time(log):
    report = recurrent.report(data=log(AGES, "a,1000,S", "b,40,F", "b,1300,F", "b,1600,S"), time=500)
    assert current_mtbf_of(report.results) == close(profile_bounds([*AGES, 40, 1300], [1000, 1600]), 1e-5)
    assert "At the age of 1600 h" in report.answer


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ("a,10,F, a,30,F, a,50,F, b,90,S,", "only for one machine"),
        ("a,10,F,5 a,30,F, a,50,F, a,90,S,", "from new"),
        ("a,10,F, a,90,S,", "at least 2 failures"),
        ("a,10,F, a,90,F,", "at least 3 failures"),
        ("a,90,S,", "needs a trend"),
    ],
)
def test_an_unbiased_shape_that_does_not_exist_has_its_reason(log, rows, reason):
    report = recurrent.report(data=log([], *rows.split(), header="unit,time,status,entry"))
    [row] = [row for row in report.rows if row.path == "unbiased_shape"]
    assert row.value is None
    assert reason in row.meaning


def test_without_a_trend_there_is_no_current_mtbf(log):
    assert current_mtbf_of(recurrent(data=log([90]))) == [None, None, None]
