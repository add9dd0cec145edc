import io
import sys

import pytest

from reliacli.inputs.open_psa import elements, reader
from tests.benchmarks.open_psa_models import Generator, tag
from tests.inputs.open_psa.support import chances, event, events, gate, read, read_files, refusal
from tests.support import close

MODEL = """<opsa-mef>
<define-basic-event name=" Kühler "><label> Lüfter
  steht </label><!-- a comment --><float value=" 0.25 "/></define-basic-event>
</opsa-mef>"""


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{MODEL}'


@pytest.mark.parametrize(
    "content",
    [
        MODEL.encode("utf-8-sig"),
        MODEL.replace("\n", "\r\n").encode(),
        declared("UTF-16").encode("utf-16"),
        declared("UTF-16").encode("utf-16-be"),
        declared("UTF-16").encode("utf-8"),
        declared("UTF-8").encode("utf-16"),
        declared("windows-1252").encode("cp1252"),
        declared("GBK").encode("gbk"),
        f"\n {declared('UTF-8')}".encode(),
        f"<!DOCTYPE opsa-mef>{MODEL}".encode(),
        MODEL.replace("ü", "&#252;").encode(),
        MODEL.replace("<opsa-mef>", '<opsa-mef xmlns="urn:mef">').encode(),
    ],
)
def test_a_file_is_read_however_it_was_saved(write, content):
    model = read_files(write("model.xml", content))
    assert chances(model) == {"Kühler": close(0.25)}
    assert model.events["Kühler"].label == "Lüfter steht"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "model.xml: the file is empty"),
        ("kind: system", "model.xml:1: this is no XML"),
        ("<scram><input-files/></scram>", "SCRAM project file"),
        ("<svg/>", "begins with <opsa-mef> and not with <svg>"),
        ("<opsa-mef>\n<model-data>\n</opsa-mef>", "model.xml:3: the XML is broken: <model-data> of line 2"),
        ("<opsa-mef>\n<model-data>", "close it with </model-data>"),
        ('\n<!DOCTYPE opsa-mef [<!ENTITY p "0.1">]><opsa-mef/>', "model.xml:2: XML entities"),
        ('<!DOCTYPE opsa-mef SYSTEM "mef.dtd"><opsa-mef/>', "entities"),
        ('<opsa-mef name="&p;"/>', "entities"),
        ("<opsa-mef>" + "<or>" * 100, "the nesting limit is 100"),
        (MODEL.encode("cp1252"), "model.xml:2: the file is not in utf-8"),
        (declared("runes"), "the encoding 'runes' is unknown"),
        (declared("hex"), "the encoding 'hex' is unknown"),
    ],
)
def test_what_is_no_model_is_refused(write, content, words):
    assert words in refusal(read_files, write("model.xml", content))


def test_the_limits_of_size_hold(monkeypatch):
    monkeypatch.setattr(elements, "MOST_VALUES", 2)
    assert "model.xml:2: the limit is 2 elements" in refusal(read, event("a", 0.1))
    monkeypatch.setattr(reader, "MOST_BYTES", 20)
    assert "larger than the 20 MB limit" in refusal(read, event("a", 0.1))


def test_several_files_and_a_pipe_are_one_model(write, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(tag("opsa-mef", event("a", 0.1)).encode())))
    model = read_files(write("tree.xml", tag("opsa-mef", gate("top", *events("a")))), "-")
    assert model.gates["top"].operands == [model.events["a"]]
    assert str(model.events["a"].place) == "<stdin>:1"


def test_a_file_must_exist_and_be_named_once(write):
    write("model.xml", MODEL)
    assert "did you mean 'model.xml'" in refusal(read_files, "modle.xml")
    assert "named twice" in refusal(read_files, "model.xml", "./model.xml")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('<define-substitution name="s"/>', "<define-substitution> 's' would change the answer"),
        ('<define-alignment name="s"/>', "alignments are not supported"),
        ('<define-extern-library name="s"/>', "extern functions are not supported"),
        (event("a", tag("test-initiating-event", name="s")), "event trees are not walked"),
        ('<include file="more.xml"/>', "name every file"),
        ('<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="more.xml"/>', "name every file"),
        ('<define-gates name="g"/>', "did you mean <define-gate>?"),
        ('<define-gate nmae="g"/>', "did you mean 'name'?"),
        ("<define-gate/>", "has no name"),
        (event("a", role="privat"), "did you mean 'private'?"),
        (event("a", "0.1"), "holds the text '0.1'"),
        (event("a", tag("float", 0.1, value=0.1)), "cannot hold other elements"),
        (event("a", tag("attributes", 0.1)), "<float> cannot stand here"),
        (tag("model-data", gate("g", *events("g"))), "<define-gate> cannot stand here"),
    ],
)
def test_nothing_is_passed_over_in_silence(line, words):
    message = refusal(read, line)
    assert message.startswith("model.xml:2: ")
    assert words in message


def test_event_trees_and_foreign_attributes_get_a_note_each():
    model = read(
        '<define-initiating-event name="Fire" event-tree="Spread"/>',
        '<define-event-tree name="Spread"><initial-state/></define-event-tree>',
        '<model-data xmlns:x="urn:x" x:colour="red" xml:lang="en"/>',
    )
    assert len(model.notes) == 2
    assert "Fire (model.xml:2) and Spread (model.xml:3)" in model.notes[0]
    assert model.notes[1].endswith(": colour.")


def test_problems_are_collected_up_to_a_limit():
    assert len(refusal(read, event("a", 2.0), gate("g", tag("or", *events("b", "c")))).splitlines()) == 3
    lines = refusal(read, *(event(f"e{number}", 2.0) for number in range(200))).splitlines()
    assert len(lines) == 51
    assert "more problems follow" in lines[-1]


@pytest.mark.parametrize("seed", range(10))
def test_the_models_of_the_comparison_are_read(write, seed):
    files = Generator(seed).model().files
    model = read_files(*(write(f"{number}.xml", text) for number, text in enumerate(files)))
    assert all(0 <= chance <= 1 for chance in chances(model, 1000).values())
