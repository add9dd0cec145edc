"""What an oil's grade and its cleanliness code stand for. Viscosities are in mm²/s, and lengths in mm."""

from typing import NamedTuple

from reliacli.core.bearing.lubrication import MOST_KAPPA

MINERAL_INDEX = 95


class Grade(NamedTuple):
    """The viscosities of a mineral oil. The index is not defined for the thinnest, so they have none at 100 °C."""

    at_40: float
    at_100: float | None


# At 40 °C, the middle of each grade of ISO 3448. At 100 °C, the viscosity for which (L - ν40) / (L - H) = 0.95, with
# the L and H of ASTM D2270 as the package chemicals 1.5 tabulates them.
GRADES = {
    2: Grade(2.2, None),
    3: Grade(3.2, None),
    5: Grade(4.6, None),
    7: Grade(6.8, 2.064),
    10: Grade(10, 2.637),
    15: Grade(15, 3.381),
    22: Grade(22, 4.254),
    32: Grade(32, 5.290),
    46: Grade(46, 6.645),
    68: Grade(68, 8.530),
    100: Grade(100, 11.07),
    150: Grade(150, 14.55),
    220: Grade(220, 18.75),
    320: Grade(320, 23.96),
    460: Grade(460, 30.35),
    680: Grade(680, 39.06),
    1000: Grade(1000, 49.86),
    1500: Grade(1500, 64.22),
    2200: Grade(2200, 81.18),
    3200: Grade(3200, 101.6),
}


class Code(NamedTuple):
    """The last two numbers of an ISO 4406 code, for the particles above 6 and 14 µm. Higher is dirtier."""

    above_6: int
    above_14: int

    def __str__(self) -> str:
        return f"-/{self.above_6}/{self.above_14}"


class CleanlinessRow(NamedTuple):
    """The constants of the contamination factor, for oil that is no dirtier than a code."""

    code: Code
    c1: float
    c2: float


# ISO 281 annex A, as SKF's catalogue prints it. The oil is filtered in line before the bearing, or lies in a bath.
CLEANLINESS_ROWS = {
    "inline": (
        CleanlinessRow(Code(13, 10), c1=0.0864, c2=0.5663),
        CleanlinessRow(Code(15, 12), c1=0.0432, c2=0.9987),
        CleanlinessRow(Code(17, 14), c1=0.0288, c2=1.6329),
        CleanlinessRow(Code(19, 16), c1=0.0216, c2=2.3362),
    ),
    "bath": (
        CleanlinessRow(Code(13, 10), c1=0.0864, c2=0.6796),
        CleanlinessRow(Code(15, 12), c1=0.0288, c2=1.141),
        CleanlinessRow(Code(17, 14), c1=0.0133, c2=1.67),
        CleanlinessRow(Code(19, 16), c1=0.00864, c2=2.5164),
        CleanlinessRow(Code(21, 18), c1=0.00411, c2=3.8974),
    ),
}


def cleanliness_row(code: Code, filtration: str) -> CleanlinessRow | None:
    """The cleanest row that is as dirty as the code in both sizes of particle. None beyond the last.

    >>> str(cleanliness_row(Code(15, 13), "bath").code)
    '-/17/14'
    """
    for row in CLEANLINESS_ROWS[filtration]:
        if code.above_6 <= row.code.above_6 and code.above_14 <= row.code.above_14:
            return row
    return None


def contamination_factor(row: CleanlinessRow, kappa: float, pitch_diameter: float) -> float:
    """The factor eC, at least 0 (ISO 281 annex A). A κ above 4 counts as 4, as it does in a_ISO.

        eC = min(c1·κ^0.68·dm^0.55, 1)·(1 - c2 / dm^(1/3))

    >>> round(contamination_factor(CLEANLINESS_ROWS["inline"][0], 2, 1000), 5)  # 1 - 0.5663 / 10
    0.94337
    """
    film = min(row.c1 * min(kappa, MOST_KAPPA) ** 0.68 * pitch_diameter**0.55, 1.0)
    return max(0.0, film * (1 - row.c2 / pitch_diameter ** (1 / 3)))
