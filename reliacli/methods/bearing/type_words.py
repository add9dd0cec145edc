"""A bearing's type as a maker's catalogue words it."""

import re

from reliacli.core.bearing.types import THRUST_TYPES, BearingType

# The words that make each type, and those that may stand beside them. The first that fits is taken.
_DESCRIPTIONS: tuple[tuple[BearingType, set[str], set[str]], ...] = (
    (BearingType.THRUST_BALL, {"thrust", "ball"}, {"direction", "angular", "contact"}),
    (BearingType.THRUST_ROLLER, {"thrust", "roller"}, {"cylindrical", "spherical", "tapered", "needle"}),
    (BearingType.DEEP_GROOVE, {"deep", "groove"}, {"ball"}),
    (BearingType.ANGULAR_CONTACT, {"angular"}, {"contact", "ball"}),
    (BearingType.SELF_ALIGNING, {"self", "aligning"}, {"ball"}),
    (BearingType.SPHERICAL, {"spherical"}, {"roller"}),
    (BearingType.SPHERICAL, {"self", "aligning", "roller"}, set()),
    (BearingType.TAPERED, {"tapered"}, {"roller"}),
    (BearingType.NEEDLE, {"needle"}, {"roller"}),
    (BearingType.CYLINDRICAL, {"cylindrical"}, {"roller"}),
    (BearingType.DEEP_GROOVE, {"ball"}, set()),
    (BearingType.CYLINDRICAL, {"roller"}, set()),
)
_FILLING = {"bearing", "radial", "single", "row", "metric", "inch", "open", "sealed", "shielded"}
_SAME_WORDS = {"taper": "tapered", "axial": "thrust"}


def type_described(text: str) -> BearingType | None:
    """The type in words such as "Deep groove ball bearing". None if a word would be lost."""
    words = _words_in(text) - _FILLING
    for bearing_type, needed, allowed in _DESCRIPTIONS:
        rows = set() if bearing_type in THRUST_TYPES else {"double"}
        if needed <= words <= needed | allowed | rows:
            return bearing_type
    return None


def says_double_row(text: str) -> bool:
    """Whether the words for a type say that it has two rows."""
    return "double" in _words_in(text)


def _words_in(text: str) -> set[str]:
    singular = [word.removesuffix("s") for word in re.findall(r"[^\W_]+", text.lower())]
    return {_SAME_WORDS.get(word, word) for word in singular}
