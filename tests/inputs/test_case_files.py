import pytest

import reliacli
from tests.support import close

DRUM = "kind: bearing\nrating: 32.5 kN\nradial: 2.8 kN\nspeed: 250 rpm\n"
L10H = (32.5 / 2.8) ** 3 * 1e6 / (60 * 250)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_encodings(write, encoding):
    write("case.yaml", ("# барабан\n" + DRUM).replace("\n", "\r\n"), encoding)
    assert reliacli.run("case.yaml").results["l10h"] == close(L10H)


@pytest.mark.parametrize(
    ("extra", "says"),
    [
        ("rating: 40 kN", "case.yaml:5:1: rating: this key is given twice (first on line 2)"),
        ("axial:", "case.yaml:5:1: axial: the value is empty"),
        ("axial: null", "the value is empty"),
        ("axail: 1 kN", "case.yaml:5:1: axail: unknown key; did you mean 'axial'?"),
        ("load: 3 kN", "contradicts radial"),
        ("contamination: clean", "case.yaml:5:1: contamination: is used only with kappa"),
        ("scatter: {shape: 1,5}", "write 1.5"),
        ("scatter: {shape: 1.5", "case.yaml:5:10: this is not valid YAML"),
        ("\tf0: 14", "tabs"),
        ("f0: *nowhere", "&nowhere"),
        ("f0: [1, 2]", "this is a list"),
        ("---\nkind: bearing", "one case to a file"),
        ("name: a\x01b", "case.yaml:5:1: the text holds a control character"),
        ("method: sett", "did you mean 'set'?"),
        ("method: single\npairs: []", "belongs to the method set"),
        ("x-deep: " + "[" * 200 + "]" * 200, "nesting limit is 100"),
        (
            "x-0: &a0 [1, 1]\n" + "".join(f"x-{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)),
            "1,000,000 values",
        ),
        ("x-0: &a0 [1]\n" + "".join(f"x-{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(150)), "nesting limit"),
    ],
)
def test_errors_name_the_place_and_the_cure(cli, write, extra, says):
    done = cli(["bearing", write("case.yaml", DRUM + extra + "\n")])
    assert (done.status, done.out) == (2, "")
    assert says in done.err


def test_all_errors_come_at_once(cli, write):
    write("case.yaml", "rating: 32.5\nradail: 2 kN\nspeed: fast\nreliability: 99\n")
    assert [line.split(":")[1] for line in cli("bearing case.yaml").err.splitlines()] == ["1", "2", "3", "4"]


def test_size_limit(cli, write):
    assert "20 MB" in cli(["bearing", write("case.yaml", "#" * 20_000_001)]).err


def test_names_stay_text_and_x_keys_are_free(write):
    write(
        "case.yaml",
        "kind: bearing\nx-note:\nx-base: &base {rating: 30 kN, radial: 3 kN, speed: 1e3}\n"
        "bearings:\n  0205: *base\n  no: {<<: *base, radial: 6 kN}\n",
    )
    bearings = reliacli.run("case.yaml").results["bearings"]
    assert (bearings["0205"]["l10"], bearings["no"]["l10"]) == (close(1000), close(125))
