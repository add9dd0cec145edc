"""A deep-groove bearing's designation as people write it, and the basic number in it."""

import re

# Any other prefix makes another bearing, as in NU 205 or the stainless W 6205.
_MAKERS = "SKF|FAG|INA|SCHAEFFLER|NSK|NTN|SNR|KOYO|JTEKT|NACHI|TIMKEN|NKE|ZKL|ZVL|ZWZ|URB|FBJ|NMB|KBC|GPZ"
# These leave the size and the balls as they are. E (reinforced), K (tapered bore) and /26 (another bore) do not.
_SUFFIXES = (
    "2?(?:RS[12HLR]?|RSH2|[BH]RS|R[DKUZ]|NSE9?|NKE)|LL?[BHU]|DDU?|DU|VV|UU|EE",  # Seals.
    "2?ZR?|ZZE?",  # Shields.
    "J|M[AB]?|Y|TN[9H]?|TV[HP]",  # Cages.
    "C[1-5MN]|C3E|P[0456]|P[56][2-4]",  # Clearance and tolerance.
    "NR?|C",  # A snap ring, and FAG's generation C.
    "GJN|[25]AS|5K|AS2S?|NS7S?",  # Greases.
    _MAKERS,
)
_SUFFIX = "|".join(_SUFFIXES)
_GAP = r"[\s\-‐‑–_./]*"
_DESIGNATION = rf"(?:(?:{_MAKERS}){_GAP})?(?P<number>[0-9]{{4}})(?:{_GAP}(?:{_SUFFIX})){{0,6}}"
_WIDE_BEARINGS = ("62202", "63002", "63012")  # 62202RS may be a sealed 62202, or a 6220 with two seals.


def basic_number(designation: str) -> str | None:
    """The four digits that name the bearing, or None if anything beside them may make it another one.

    "SKF 6205-2RS1/C3" and "6205zz" give 6205; "62205", "W6205" and "6205/26" give None.
    """
    text = designation.strip().upper()
    found = re.fullmatch(_DESIGNATION, text)
    if found is None or text[found.start("number") :].startswith(_WIDE_BEARINGS):
        return None
    return found["number"]


def may_be_deep_groove(designation: str) -> bool:
    """Whether its number starts with 6 or 160, as those of the deep-groove series do. NU 205 and 22210 have rollers."""
    return re.match(rf"(?:(?:{_MAKERS}|W|S){_GAP})?(?:6|160)", designation.strip().upper()) is not None
