"""The simplified formulas, against the same in mpmath and against an exact model."""

import math
import random

import mpmath
import pytest
from scipy import integrate, stats

from reliacli.core.redundancy.safety import VotedGroup, group_pfd, sil_of
from tests.support import close

VOTES = [(1, 1), (2, 2), (1, 2), (2, 3), (1, 3)]


def drawn_group(rng, most_channels=5):
    """Within the range of the formulas."""
    channels = rng.randint(1, most_channels)
    interval = 10 ** rng.uniform(3, 5)
    undetected = 10 ** rng.uniform(-5, -1) / interval
    beta = rng.uniform(0.01, 0.2)
    return VotedGroup(
        rng.randint(1, channels),
        channels,
        undetected_rate=undetected,
        detected_rate=undetected * rng.choice([0, 1.5, 9, 99]),
        test_interval=interval,
        mttr=rng.choice([0, 8, 24]),
        beta=beta,
        beta_detected=beta / 2,
    )


def formula(group):
    with mpmath.workdps(50):
        k, n = group.need, group.channels
        du, dd, interval, mttr, beta, beta_d = map(mpmath.mpf, group[2:])
        times = [du / (du + dd) * (interval / (i + 1) + mttr) + dd / (du + dd) * mttr for i in range(1, n - k + 2)]
        if k == n:
            return float(n * (du + dd) * times[0])
        orders = mpmath.factorial(n) / mpmath.factorial(k - 1)
        alone = orders * ((1 - beta_d) * dd + (1 - beta) * du) ** (n - k + 1) * mpmath.fprod(times)
        return float(alone + beta_d * dd * mttr + beta * du * (interval / 2 + mttr))


def exact(group):
    """Each channel, and the common cause, is down on its own. What a test finds stays down for mttr after it."""

    def down(undetected, detected, age):
        hidden = -math.expm1(-undetected * age)
        in_repair = detected * group.mttr / (1 + detected * group.mttr)
        return hidden + (1 - hidden) * in_repair

    def failed(age):
        alone = down((1 - group.beta) * group.undetected_rate, (1 - group.beta_detected) * group.detected_rate, age)
        common = down(group.beta * group.undetected_rate, group.beta_detected * group.detected_rate, age)
        return common + (1 - common) * stats.binom.sf(group.channels - group.need, group.channels, alone)

    integral, _ = integrate.quad(failed, group.mttr, group.mttr + group.test_interval, epsabs=0)
    return integral / group.test_interval


@pytest.mark.parametrize("most_channels", [5, 1000])
def test_the_formulas_in_mpmath(most_channels):
    rng = random.Random(most_channels)
    for _ in range(40):
        group = drawn_group(rng, most_channels)
        assert group_pfd(group).total == close(formula(group), 1e-11)


def test_a_product_whose_first_factors_overflow():
    group = VotedGroup(1, 1000, 1.3, 0, test_interval=1, mttr=0)
    assert group_pfd(group).total == close(formula(group), 1e-11)
    assert group_pfd(group._replace(undetected_rate=50)).probability == 1


def test_with_common_causes_the_formulas_are_near_the_exact_model_and_above_it():
    rng = random.Random(1)
    for _ in range(60):
        group = drawn_group(rng)
        if not group.is_redundant:
            group = group._replace(beta=0, beta_detected=0)
        ratio = group_pfd(group).total / exact(group)
        assert ratio > 1 - 1e-9
        if group.rate * group.test_interval < 0.01:
            assert ratio < 1.02


@pytest.mark.parametrize(
    ("undetected", "detected", "mttr", "ratios"),
    [
        (0.01, 0, 8, [1.0, 1.01, 1.01, 1.01, 1.02]),
        (0.1, 0, 8, [1.03, 1.07, 1.08, 1.13, 1.13]),
        (0.01, 0.99, 8, [1.0, 1.01, 1.17, 1.18, 1.47]),
        (0, 0.01, 8, [1.0, 1.0, 2.0, 2.0, 6.0]),
    ],
)
def test_the_gap_to_the_exact_model_is_as_documented(undetected, detected, mttr, ratios):
    groups = [VotedGroup(k, n, undetected / 8760, detected / 8760, test_interval=8760, mttr=mttr) for k, n in VOTES]
    assert [round(group_pfd(group).total / exact(group), 2) for group in groups] == ratios


@pytest.mark.parametrize("name", ["undetected_rate", "detected_rate", "test_interval", "mttr"])
def test_the_pfd_grows_with_each_rate_and_time(name):
    rng = random.Random(name)
    for _ in range(200):
        group = drawn_group(rng)
        worse = group._replace(**{name: getattr(group, name) * rng.uniform(1.01, 3)})
        assert group_pfd(worse).total >= group_pfd(group).total * (1 - 1e-14)  # With mttr 0, λDD does not count.


def test_the_pfd_grows_with_beta_while_failures_are_rare():
    rng = random.Random(2)
    for _ in range(200):
        group = drawn_group(rng, most_channels=3)
        worse = group._replace(beta=2 * group.beta, beta_detected=group.beta)
        assert group_pfd(worse).total >= group_pfd(group).total


@pytest.mark.parametrize(("limit", "sil"), [(0.1, 0), (0.01, 1), (1e-3, 2), (1e-4, 3)])
def test_a_limit_belongs_to_the_lower_band_whatever_the_rounding(limit, sil):
    assert sil_of(limit) == sil_of(math.nextafter(limit, 0)) == sil_of(math.nextafter(limit, 1)) == sil
    assert sil_of(limit * (1 - 1e-9)) == sil + 1
