"""The titles that parts lists give their columns."""

import re
from enum import Enum, auto

from reliacli.inputs.keys import Keys
from reliacli.inputs.tables.header.lexicon import Measures
from reliacli.inputs.tables.header.rate_unit import parse_rate_title
from reliacli.inputs.tables.header.title import Title
from reliacli.inputs.tables.header.words import words_of
from reliacli.inputs.tables.vocabulary import Vocabulary

# What may name a part, the likeliest first.
_NAMES = {
    "name": "part name,component name,item name,equipment name",
    "part": "parts,component,components,equipment,device,asset,element,lru,bauteil,komponente,наименование,элемент",
    "tag": "tag no,tag number,equipment tag,equipment id,asset id,component id,part id",
    "part number": "part no,pn,mpn,mfr part,mfr part number,mfr pn,manufacturer part number,model",
    "description": "part description,item description,desc,designation,bezeichnung,benennung",
    "item": "id,item no,item number,module,assembly,subsystem,part type,component type,type,value,comment",
}
_DESIGNATORS = (
    "designator,ref des,ref designator,ref designators,reference designator,reference designators,"
    "reference,references,part reference,ref,refs"
)
_PER_WHOLE = [f"{per}{whole}" for per in ("per ", "") for whole in ("board", "pcb", "unit", "assembly", "system")]
_COUNTS = [f"{word} {whole}" for word in ("qty", "quantity") for whole in (*_PER_WHOLE, "used", "installed")]
_COUNTS += ["qnty", "pcs", "pieces", "no off", "number of parts", "number of units", "anzahl", "menge", "stück"]
_COUNTS += ["количество", "кол-во", "~total qty", "~total quantity"]
# Beside the names and synonyms of a component's keys.
_TRADE_TITLES = {
    "count": ",".join(_COUNTS),
    "rate": "λ,fit,fits,fit rate,fpmh",
    "mttf": "mean time to failure,mean time between failures,unit mtbf,unit mttf,part mtbf,part mttf",
    "shape": "β,weibull beta,shape parameter,weibull slope",
    "scale": "η,weibull eta,scale parameter",
    "b10": "l10,l10h,l10 life",
    "mttr": "mean time to repair,time to repair,mean down time,mean repair time",
    "age": "current age",
    "loss": "failure cost,cost of failure",
}

_RATE_WORDS = {"λ", "λp", "lambda", "rate", "failure", "failures", "fr", "hazard", "fit", "fits", "fpmh", "ausfallrate"}
_RATE_WORDS |= {"интенсивность", "отказов", "nλ", "σλ"}
_OF_ONE_PART = {"unit", "each", "ea", "per", "part", "piece", "pc", "item", "component", "device", "single", "i", "p"}
_OF_ONE_PART |= {"predicted", "constant", "in", "value", "of"}
_OF_ALL_COPIES = {"total", "tot", "extended", "ext", "sum", "subtotal", "line", "qty", "quantity", "n", "nλ", "σλ", "σ"}
_OF_ANOTHER_RATE = {"base", "basic", "generic", "ref", "reference", "dangerous", "safe", "dormant", "standby"}

_NAME_VOCABULARY = Vocabulary(_NAMES)
_DESIGNATOR_VOCABULARY = Vocabulary({"designators": _DESIGNATORS})


class RateOf(Enum):
    """Whose failure rate a column holds."""

    ONE_PART = auto()
    ALL_COPIES = auto()


def spellings_for(part_keys: type[Keys]) -> dict[str, str]:
    """Each role with its other titles. Every key of a part that fits into a cell is a role."""
    spellings = {"name": ",".join([*_NAMES, *_NAMES.values()]), "designators": _DESIGNATORS, "total_rate": "total fit"}
    for name, declared in part_keys.declared.items():
        if not declared.kind.nested:
            spellings[name] = ",".join([*declared.synonyms, _TRADE_TITLES.get(name, "")])
    return spellings


def rank_as_name(title: Title) -> int | None:
    """How likely a column is to name the parts, from 0 for the likeliest. None if it does not name them."""
    match = _NAME_VOCABULARY.match(title)
    if match is not None:
        return list(_NAMES).index(match.role)
    return len(_NAMES) if names_designators(title) else None


def names_designators(title: Title) -> bool:
    """Whether a title is such as Ref Des."""
    return _DESIGNATOR_VOCABULARY.match(title) is not None


def rate_of(title: Title) -> RateOf | None:
    """None unless every word outside the brackets belongs to a failure rate: a repair rate or a base rate is none."""
    parsed = parse_rate_title(title.text)
    is_share = title.measures in (Measures.SHARE, Measures.MONEY) and not parsed.units
    if title.words.isdisjoint(_RATE_WORDS) or not title.words.isdisjoint(_OF_ANOTHER_RATE) or is_share:
        return None
    words = {word.folded for word in words_of(parsed.name) if not word.is_figure} - {"x"}
    if not words <= _RATE_WORDS | _OF_ONE_PART | _OF_ALL_COPIES:
        return None
    if not parsed.units and words <= {"failure", "failures"} | _OF_ALL_COPIES:
        return None  # A number of failures.
    return RateOf.ONE_PART if title.words.isdisjoint(_OF_ALL_COPIES) else RateOf.ALL_COPIES


def may_be_count(title: Title) -> bool:
    """Whether a title that is no known one has a word for a quantity."""
    counting = {"qty", "quantity", "count", "pcs", "pieces", "units", "amount", "copies", "installed", "population"}
    is_number_of = re.match(r"(number|num|no\.?|#) of\b|(number|num|no\.?|q)$", title.text, re.IGNORECASE) is not None
    return is_number_of or not title.words.isdisjoint(counting)
