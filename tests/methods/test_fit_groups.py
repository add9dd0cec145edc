"""The key `by` of a fit."""

import math

import numpy as np
import pytest
from scipy import stats

from tests.support import Command, close

fit = Command("weibull-fit")
LIVES = {"north": [310, 420, 480, 530, 610, 700, 820], "south": [900, 1150, 1300, 1480, 1700, 2100]}


def in_rows(lives, header="Site,Hours"):
    return f"{header}\n" + "".join(f"{name},{life}\n" for name, own in lives.items() for life in own)


def pooled(lives):
    return np.concatenate(list(lives.values()))


def normal_loglik(*groups, shared_scatter=False):
    logs = [np.log(group) for group in groups]
    common = np.concatenate([own - own.mean() for own in logs]).std()
    return sum(stats.norm.logpdf(own, own.mean(), common if shared_scatter else own.std()).sum() for own in logs)


def test_each_group_has_its_own_fit_and_the_rest_stays_pooled(write):
    data = write("l.csv", in_rows(LIVES))
    results = fit(data=data, by="site", time=500, life_at=0.5)
    for name, lives in LIVES.items():
        shape, _, scale = stats.weibull_min.fit(lives, floc=0)
        law = stats.weibull_min(shape, scale=scale)
        group = results["groups"][name]
        expected = [len(lives), 0, shape, scale, law.isf(0.9), law.median(), law.sf(500)]
        names = ["failures", "suspensions", "shape", "scale", "b10", "life", "reliability"]
        assert [group[name] for name in names] == pytest.approx(expected, rel=1e-4)
        assert group["lower_b10"] < group["b10"] < group["upper_b10"]
    assert results["shape"] == close(stats.weibull_min.fit(pooled(LIVES), floc=0)[0], rel=1e-4)


@pytest.mark.parametrize("estimator", ["mle", "rrx"])
def test_the_tests_are_likelihood_ratios(write, estimator):
    lives = LIVES | {"west": [200, 900, 1400, 3100, 5000]}
    results = fit(data=write("l.csv", in_rows(lives)), by="Site", distribution="lognormal", estimator=estimator)
    apart = normal_loglik(*lives.values())
    assert results["same_law_p"] == close(stats.chi2.sf(2 * (apart - normal_loglik(pooled(lives))), 4))
    one_scatter = normal_loglik(*lives.values(), shared_scatter=True)
    assert results["same_shape_p"] == close(stats.chi2.sf(2 * (apart - one_scatter), 2))


def test_the_headline_says_whether_they_differ_and_which_lasts_longer(write):
    report = fit.report(data=write("l.csv", in_rows(LIVES)), by="Site")
    assert report.answer.startswith("The groups differ")
    assert "'south' lasts longer" in report.answer
    assert not report.warnings
    alike = {"a": LIVES["north"], "b": [life + 20 for life in LIVES["north"]]}
    assert "do not show that the groups differ" in fit.report(data=write("m.csv", in_rows(alike)), by="Site").answer


def test_the_headline_says_so_if_the_curves_cross(write):
    lives = {"steady": [900, 950, 1000, 1050, 1100], "erratic": [100, 900, 2500, 4000, 9000]}
    answer = fit.report(data=write("l.csv", in_rows(lives)), by="Site").answer
    assert "'steady' lasts longer" in answer
    assert "'erratic' has the longer median life" in answer


def test_a_group_without_failures_has_no_estimate_and_is_still_compared(write):
    data = write("l.csv", in_rows({"old": [100, 200, 300, 400, 500], "new": ["500+"] * 6}))
    report = fit.report(data=data, by="Site", distribution="exponential")
    assert report.results["groups"]["new"]["b10"] is None
    assert report.results["same_law_p"] == close(stats.chi2.sf(2 * 5 * math.log(4500 / 1500), 1))
    assert report.results["same_shape_p"] is None
    assert "'new' lasts longer, with 0 failures" in report.answer


def test_a_group_with_no_estimate_is_left_out_of_the_tests_with_a_note(write):
    report = fit.report(data=write("l.csv", in_rows(LIVES | {"east": [700]})), by="Site", distribution="lognormal")
    gain = normal_loglik(*LIVES.values()) - normal_loglik(pooled(LIVES))
    assert report.results["same_law_p"] == close(math.exp(-gain))
    assert any("'east' has no estimate, and is left out" in note for note in report.notes)


def test_with_no_law_the_groups_get_the_log_rank_test(write):
    results = fit(data=write("l.csv", in_rows(LIVES)), by="Site", distribution="kaplan-meier", time=500)
    assert results["same_law_p"] == close(stats.logrank(*LIVES.values()).pvalue)
    assert results["groups"]["north"]["reliability"] == close(4 / 7)


@pytest.mark.parametrize(
    ("text", "names", "factor"),
    [
        ("A,B\n10,30\n20,50+\n30,\n", ["A", "B"], 1),
        ("Design M,Design K\n10,30\n20,50+\n30,\n", ["Design M", "Design K"], 1),
        ("No,200 N,300 N\n1,10,30\n2,20,50+\n3,30,\n", ["200 N", "300 N"], 1),
        ("85 °C,105 °C\n10,30\n20,50+\n30,\n", ["85 °C", "105 °C"], 1),
        ("10 h,30 h\n20,50+\n30,\n", ["column 1", "column 2"], 1),
        ("S/N,Old,New\n5101,10,30\n5107,20,50+\n5122,30,\n", ["Old", "New"], 1),
        ("Lot,Old,New\n101,10,30\n102,20,50+\n103,30,\n", ["Old", "New"], 1),
        ("Temp (C),Old,New\n85,10,30\n85,20,50+\n85,30,\n", ["Old", "New"], 1),
        ("Ratio,Old (h),New (h)\n0.4,10,30\n0.7,20,50+\n0.9,30,\n", ["Old", "New"], 1),
        ("Old (85 °C),Old (105 °C)\n10,30\n20,50+\n30,\n", ["Old (85 °C)", "Old (105 °C)"], 1),
        ("Old,,New,\nDays,Status,Days,Status\n10,F,30,F\n20,F,50,S\n30,F,,\n", ["Old", "New"], 24),
        ("Old (days);New\n10;30\n20;50+\n30;\n", ["Old", "New"], 24),
        ("Old,Status,New,Status\n10,F,30,F\n20,F,50,S\n30,F,,\n", ["Old", "New"], 1),
        ("Old,Failed,New,Failed\n10,1,30,1\n20,1,50,0\n30,1,,\n", ["Old", "New"], 1),
    ],
)
def test_samples_side_by_side(write, text, names, factor):
    report = fit.report(data=write("l.csv", text), by="column", distribution="exponential")
    assert {warning.code for warning in report.warnings} == {"few-failures"}
    groups = report.results["groups"]
    assert list(groups) == names
    assert [group["rate"] for group in groups.values()] == close([3 / 60 / factor, 1 / 80 / factor])


@pytest.mark.parametrize("unit", ["km", "MPa"])
def test_samples_side_by_side_keep_a_unit_that_is_no_time(write, unit):
    report = fit.report(data=write("l.csv", f"A [{unit}],B [{unit}]\n10,30\n20,50\n"), by="column")
    assert report.units["b10"] == unit


def test_the_samples_can_be_listed(write):
    data = write("l.csv", "Ratio,A,B\n0.4,10,30\n0.7,20,50\n")
    assert list(fit(data=data, by="column", samples="A, B")["groups"]) == ["A", "B"]
    assert "no column 'C'" in fit.refusal(data=data, by="column", samples=["A", "C"])


def test_codes_under_cens80_are_as_doubtful_as_under_cens(write):
    rows = "".join(f"{life},{int(life < 70)},{life / 2},{int(life < 70)}\n" for life in (10, 25, 40, 55, 70, 70, 70))
    report = fit.report(data=write("l.csv", f"Temp80,Cens80,Temp100,Cens100\n{rows}"), by="column")
    assert [group["failures"] for group in report.results["groups"].values()] == [4, 4]
    assert "status-code" in [warning.code for warning in report.warnings]


def test_several_columns_of_lives_point_to_by(write):
    assert "by: column" in fit.refusal(data=write("l.csv", "Old (h),New (h)\n10,30\n20,50\n"))


def test_each_group_gets_the_b_lives_that_are_listed(write):
    report = fit.report(data=write("l.csv", in_rows(LIVES)), by="Site", distribution="lognormal", b_life=[50])
    assert report.results["groups"]["south"]["b50"] == close(stats.gmean(LIVES["south"]))
    assert report.answer.startswith("With the groups pooled, the B50 life")


def test_a_requirement_on_the_pool_of_groups_that_differ_draws_a_warning(write):
    data = write("l.csv", in_rows(LIVES))
    assert fit.warnings(data=data, by="Site", require=["b10 >= 300 h"]) == ["pooled-requirement"]
    assert fit.warnings(data=data, by="Site", require=["groups.north.b10 >= 300 h"]) == []


def test_blank_cells_are_a_group_that_is_named_and_leaves_the_others_ranked(write):
    report = fit.report(data=write("l.csv", in_rows(LIVES | {"": [700]})), by="Site")
    assert any("are the group 'unstated'" in note for note in report.notes)
    assert "'south' lasts longer, with a B10 life" in report.answer


def test_a_column_headed_column_holds_the_groups(write):
    assert list(fit(data=write("l.csv", in_rows(LIVES, "Column,Hours")), by="column")["groups"]) == list(LIVES)


def test_groups_of_ones_and_zeros_are_no_status(write):
    data = write("l.csv", in_rows(dict(enumerate(LIVES.values())), "Coated,Hours"))
    assert fit(data=data, by="Coated")["groups"]["0"]["failures"] == 7


@pytest.mark.parametrize(
    ("text", "by", "words"),
    [
        ("Site,Hours\na,1\nb,2\n", "Sight", "no column 'Sight'"),
        ("Site,Hours\na,1\na,2\n", "Site", "nothing to compare"),
        ("Site,Hours\na,1\n,2\n,3\nb,4\n,5\n", "Site", "fill in every row"),
        ("Site,Hours\na,1\nb,2\n", "Hours", "is read as the time"),
        ("Site,Hours\na,1\nb,2\n", "column", "no two columns of lives"),
        ("Hours,Fate\n1,F\n2,S\n", "Fate", "is read as the status"),
        ("Hours,Mode\n1,wear\n2,crack\n", "Mode", "each mode is fitted"),
        ("Status,A,B\nF,5,7\nS,6,9\n", "column", "right after its lives"),
        ("A,B,Count\n5,7,20\n6,9,30\n", "column", "holds counts"),
        ("A,B\n5,7\n6,x9\n8,10\n", "column", "l.csv:3:2"),
    ],
)
def test_refusals(write, text, by, words):
    assert words in fit.refusal(data=write("l.csv", text), by=by)


def test_by_needs_a_file():
    assert "data file" in fit.refusal(failure_times=[1, 2, 3], by="Site")


def test_pooled_groups_point_to_by(write):
    [warning] = fit.report(data=write("l.csv", in_rows(LIVES)), columns={"status": "none"}).warnings
    assert warning.code == "pooled-groups"
    assert "by: Site" in warning.message


def test_the_chart_names_each_groups_points(write, cli):
    chart = cli(["weibull-fit", write("l.csv", in_rows(LIVES)), "--by", "Site", "--plot"]).out
    assert "o north  x south" in chart
