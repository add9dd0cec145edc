import math
import random

import numpy as np
import pytest
from scipy import optimize, stats

from tests.support import Command, close

fit = Command("weibull-fit")
recurrent = Command("weibull-fit", "recurrent")

# Million revolutions to failure of 23 ball bearings: Lieblein and Zelen (1956), J. Res. NBS 57(5).
BEARINGS = [17.88, 28.92, 33, 41.52, 42.12, 45.6, 48.4, 51.84, 51.96, 54.12, 55.56, 67.8]
BEARINGS += [68.64, 68.64, 68.88, 84.12, 93.12, 98.64, 105.12, 105.84, 127.92, 128.04, 173.4]
LAWS = {
    "weibull": lambda shape, scale: stats.weibull_min(shape, scale=scale),
    "lognormal": lambda median, sigma: stats.lognorm(sigma, scale=median),
    "normal": lambda mean, sd: stats.norm(mean, sd),
}
NAMES = {"weibull": ("shape", "scale"), "lognormal": ("median", "sigma"), "normal": ("mean", "sd")}


def mixed_rows(seed, size=14):
    """Rows of (left, right, count, entry) with every kind of observation."""
    rng, rows = random.Random(seed), []
    for index in range(size):
        t = rng.weibullvariate(1000, 2.5)
        left, right = [(t, t), (t, math.inf), (t / 1.5, t * 1.2), (0, t), (t, t)][index % 5]
        rows.append((left, right, rng.randint(1, 3), rng.choice([0, 0, left / 3])))
    return rows


def as_csv(rows, factor=1):
    lines = [f"{a * factor!r},{'' if b == math.inf else repr(b * factor)},{n},{e * factor!r}" for a, b, n, e in rows]
    return "\n".join(["left,right,count,entry", *lines])


def loglik(law, rows):
    left, right, count, entry = np.array(rows).T
    with np.errstate(all="ignore"):
        between = np.log(np.where(left > 0, law.sf(left), 1) - law.sf(right))
        return count @ (np.where(left == right, law.logpdf(left), between) - np.where(entry > 0, law.logsf(entry), 0))


def best_over(function, guess):
    return -optimize.minimize_scalar(lambda x: -function(guess * math.exp(x)), bracket=(-0.05, 0.05), tol=1e-10).fun


def test_lieblein_and_zelen_bearings():
    found = fit(failure_times=BEARINGS, distribution="best")
    ranked = {row["distribution"]: row["loglik"] for row in found["ranking"]}
    shape, _, scale = stats.weibull_min.fit(BEARINGS, floc=0)
    assert [fit(failure_times=BEARINGS)[name] for name in ("shape", "scale")] == close([shape, scale], 1e-5)
    assert (found["distribution"], found["sigma"]) == ("lognormal", close(np.log(BEARINGS).std()))
    assert ranked["exponential"] == close(-23 * (1 + math.log(np.mean(BEARINGS))))
    assert found["aicc"] == close(4 - 2 * ranked["lognormal"] + 12 / 20)
    assert found["sample_sd"] == close(np.std(BEARINGS, ddof=1))


@pytest.mark.parametrize("name", LAWS)
@pytest.mark.parametrize("seed", range(2))
def test_maximum_and_profile_bounds_against_direct_optimisation(write, name, seed):
    rows, make, keys = mixed_rows(seed), LAWS[name], NAMES[name]
    found = fit(data=write("life.csv", as_csv(rows)), distribution=name, time=600)
    first, second = (found[key] for key in keys)
    assert found["loglik"] == close(loglik(make(first, second), rows), 1e-10)
    for change in (1 + 1e-5, 1 - 1e-5):
        assert (
            max(loglik(make(first * change, second), rows), loglik(make(first, second * change), rows))
            < found["loglik"]
        )
    floor = found["loglik"] - stats.chi2.ppf(0.9, 1) / 2

    def through(time, reliability, spread):
        if name == "weibull":
            return make(spread, time / (-math.log(reliability)) ** (1 / spread))
        z = stats.norm.ppf(reliability) * spread
        return make(time + z if name == "normal" else time * math.exp(z), spread)

    spread = first if name == "weibull" else second
    for side in (found["lower"], found["upper"]):
        profiles = [
            best_over(lambda x, side=side: loglik(make(side[keys[0]], x), rows), second),
            best_over(lambda x, side=side: loglik(make(x, side[keys[1]]), rows), first),
            best_over(lambda x, side=side: loglik(through(side["b10"], 0.9, x), rows), spread),
            best_over(lambda x, side=side: loglik(through(600, side["reliability"], x), rows), spread),
        ]
        if side["b10"] == 0:  # A normal law's bound is held at 0, inside the region.
            assert profiles.pop(2) > floor
        assert profiles == close([floor] * len(profiles), 1e-8)


def test_fisher_bounds_of_a_complete_lognormal_sample():
    found, z = fit(failure_times=BEARINGS, distribution="lognormal", bounds="fisher", sides=1), stats.norm.ppf(0.9)
    assert found["lower"]["median"] == close(found["median"] * math.exp(-z * found["sigma"] / math.sqrt(23)))
    assert found["upper"]["sigma"] == close(found["sigma"] * math.exp(z / math.sqrt(46)))


@pytest.mark.parametrize("name", ["weibull", "exponential", "normal", "lognormal"])
@pytest.mark.parametrize("bounds", ["likelihood", "fisher"])
@pytest.mark.parametrize("seed", range(3))
def test_unit_order_and_counts_change_nothing(write, name, bounds, seed):
    rows, factor = mixed_rows(seed), [1e-9, 7.3, 1e15][seed]
    spread_out = [(a, b, 1, e) for a, b, n, e in rows for _ in range(n)]
    random.Random(seed).shuffle(spread_out)
    one = fit(data=write("a.csv", as_csv(rows)), distribution=name, bounds=bounds, time=500)
    other = fit(data=write("b.csv", as_csv(spread_out, factor)), distribution=name, bounds=bounds, time=500 * factor)
    for key in one["lower"]:
        power = {"shape": 0, "sigma": 0, "reliability": 0, "rate": -1}.get(key, 1)
        triple = [one["lower"][key], one[key], one["upper"][key]]
        assert [other["lower"][key], other[key], other["upper"][key]] == close([x * factor**power for x in triple])
        assert 0 <= triple[0] < triple[1] < triple[2]


def test_five_failures_among_very_many(write):
    times = np.array([2, 31, 260, 1900, 7000.0])
    found = fit(
        data=write("life.csv", "time,status,count\n" + "".join(f"{t},F,1\n" for t in times) + "9000,S,1000000000")
    )
    logs = np.log(times / 9000)
    shape = optimize.brentq(
        lambda b: np.exp(b * logs) @ logs / (np.exp(b * logs).sum() + 1e9) - 1 / b - logs.mean(), 0.01, 9
    )
    assert (found["shape"], found["scale"]) == (
        close(shape),
        close(9000 * (2e8 + (np.exp(shape * logs).sum()) / 5) ** (1 / shape)),
    )


def test_a_large_sample_gives_the_same_bounds_when_condensed(monkeypatch, write):
    rng = np.random.default_rng(0)
    lives, ends = 500 * rng.weibull(1.7, 30_000), rng.uniform(0, 900, 30_000)
    write("big.csv", "time,failed\n" + "\n".join(f"{min(t, c):.4f},{int(t < c)}" for t, c in zip(lives, ends)))
    quick = fit(data="big.csv", time=100)
    monkeypatch.setattr("reliacli.core.fitting.likelihood.CONDENSE_ABOVE", 10**9)
    whole = fit(data="big.csv", time=100)
    assert quick["lower"] == close(whole["lower"], 1e-8)
    assert quick["lower"]["shape"] < 1.7 < quick["upper"]["shape"]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("time,status\n5,S\n6,S", "no failures"),
        ("time,status\n5,S\n9,F\n9,F\n9,S", "largest time"),
        ("left,right,count\n10,20,5", "single interval"),
        ("left,right,count\n0,10,5\n10,,7", "single interval"),
        ("left,right,count\n0,10,5\n10,,1\n0,20,1\n20,,5", "does not grow"),
        ("left,right,entry\n5,9,0\n12,20,12\n4,,0", "single interval"),
        ("time,entry\n1.01,1\n1.02,1\n1.03,1\n9000,1", "no maximum"),
    ],
)
def test_where_no_estimate_exists(write, text, says):
    assert says in fit.refusal(data=write("life.csv", text))


def test_a_bound_that_does_not_close_is_null(write):
    found = fit(data=write("life.csv", "left,right,count\n0,10,2\n10,,6\n0,20,3\n20,,5"))
    hazards = -math.log(6 / 8), -math.log(5 / 8)
    assert found["shape"] == close(math.log2(hazards[1] / hazards[0]))
    assert (found["lower"]["shape"], found["upper"]["scale"], found["lower"]["b10"]) == (None, None, None)


def test_a_profile_that_levels_off_after_late_entry_does_not_close(write):
    # Seen only from an age on, these lives fit the far tail of a normal law nearly as well as its middle.
    found = fit(
        data=write("life.csv", "time,entry\n104,100\n111,100\n118,100\n135,100\n109,100"), distribution="normal"
    )
    assert found["loglik"] - (-5 * (1 + math.log(77 / 5))) < stats.chi2.ppf(0.9, 1) / 2
    assert (found["lower"]["mean"], found["upper"]["sd"]) == (None, None)


def test_known_shape():
    keys = {"shape": 2, "suspension_times": [1500, 2000], "time": 500}
    none, one = fit(**keys, sides=1), fit(**keys, failure_times=[1000])
    assert (none["scale"], none["upper"]["scale"]) == (None, None)
    assert none["lower"]["reliability"] == close(0.1 ** (500**2 / 6.25e6))
    assert [one["lower"]["scale"], one["scale"], one["upper"]["scale"]] == close(
        np.sqrt(2 * 7.25e6 / np.array([stats.chi2.ppf(0.95, 4), 2, stats.chi2.ppf(0.05, 2)]))
    )


@pytest.mark.parametrize("estimator", ["rrx", "rry"])
def test_rank_regression_with_johnsons_ranks(write, estimator):
    # Six units in the order F S F F S F, with a tie at 30 that puts the failures first.
    ranks = [1, 1 + 6 / 5, 1 + 12 / 5, 3.4 + 3.6 / 2]
    x, y = np.log([10, 30, 30, 80]), np.log(-np.log(1 - (np.array(ranks) - 0.3) / 6.4))
    shape = np.polyfit(x, y, 1)[0] if estimator == "rry" else 1 / np.polyfit(y, x, 1)[0]
    found = fit(
        data=write("life.csv", "time,status,count\n30,S,1\n80,F,1\n30,F,2\n20,S,1\n10,F,1"), estimator=estimator
    )
    assert [found["shape"], found["scale"]] == close([shape, math.exp(x.mean() - y.mean() / shape)])
    assert found["r_squared"] == close(np.corrcoef(x, y)[0, 1] ** 2)


def test_three_parameters_and_their_profile():
    times = 200 + stats.weibull_min.ppf((np.arange(40) + 0.5) / 40, 2.2, scale=100)
    found = fit(failure_times=times, distribution="weibull3")

    def best(law, start):
        options = {"xatol": 1e-8, "fatol": 1e-11}
        return optimize.minimize(lambda p: -law(*p).logpdf(times).sum(), start, method="Nelder-Mead", options=options)

    assert [found["shape"], found["location"], found["scale"]] == close(best(stats.weibull_min, [2, 195, 100]).x, 1e-5)
    floor, low = found["loglik"] - stats.chi2.ppf(0.9, 1) / 2, found["lower"]
    held = [
        best(lambda shape, scale: stats.weibull_min(shape, low["location"], scale), [2, 100]),
        best(
            lambda shape, at: stats.weibull_min(shape, at, (low["b10"] - at) / (-math.log(0.9)) ** (1 / shape)),
            [2, 200],
        ),
    ]
    assert [-one.fun for one in held] == pytest.approx([floor, floor], abs=2e-3)
    rough = fit(failure_times=times, distribution="weibull3", bounds="fisher")
    assert rough["lower"]["b10"] == close(low["b10"], 0.02)


def test_three_parameters_at_the_edges():
    left_skewed = 100 - np.geomspace(1, 60, 15)
    assert fit.warnings(failure_times=left_skewed, distribution="weibull3") == ["location-at-zero"]
    assert "no maximum" in fit.refusal(failure_times=[100, 100.5, 103, 130, 400, 3000], distribution="weibull3")


def test_modes_and_life_table(write):
    write("life.csv", "time,status,mode\n100,F,seal\n220,F,shaft\n340,F,Seal\n500,F,shaft\n600,F,seal\n250,S,\n")
    alone = fit(failure_times=[100, 340, 600], suspension_times=[220, 500, 250])
    found = fit(data="life.csv", intervals=2)
    assert found["modes"]["seal"]["shape"] == fit(data="life.csv", mode="SEAL")["shape"] == close(alone["shape"])
    first = found["life_table"][0]
    assert [first["failures"], first["surviving"], first["density"], first["hazard"]] == close(
        [2, 2 / 3, 1 / 900, 1 / 750]
    )
    assert "did you mean 'seal'" in fit.refusal(data="life.csv", mode="seel")


FLEET = "unit,time,status\na,410,F\na,980,F\na,1320,F\na,1600,S\nb,700,F\nb,1150,F\nc,900,S\n"


def test_repaired_fleet(write):
    found = recurrent(data=write("fleet.csv", FLEET), time=1400)
    ends, events = np.array([1600, 1150, 900.0]), np.array([410, 980, 1320, 700, 1150.0])

    def profile(shape):
        return 5 * math.log(5 * shape / (ends**shape).sum()) + (shape - 1) * np.log(events).sum()

    shape = optimize.minimize_scalar(lambda b: -profile(b), bracket=(1, 3), tol=1e-12).x
    assert [found["mtbf"], found["mean_failures"]] == close([3650 / 5, 2 / 3 + 1 / 2 + 1 / 2 + 1])
    assert [found["shape"], found["scale"]] == close([shape, ((ends**shape).sum() / 5) ** (1 / shape)])
    assert profile(shape) - profile(found["lower"]["shape"]) == close(stats.chi2.ppf(0.9, 1) / 2)
    late = recurrent(data=write("late.csv", "unit,time,status,entry\na,10,F,5\na,50,S,\nb,20,F,\nb,40,F,"))
    assert late["mtbf"] == close(85 / 3)
    assert "recurrent-data" in fit.warnings(data="fleet.csv")
    assert "fleet.csv:8" in recurrent.refusal(data=write("fleet.csv", FLEET + "c,950,F"))
