"""The values of each stress, in its column and in `use`, brought to one unit."""

from array import array
from typing import NamedTuple

from reliacli.core.fitting.stress_models import ARRHENIUS, EXPONENTIAL, POWER, STRESS_MODELS, StressModel
from reliacli.core.insulation.thermal import ZERO_CELSIUS
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.rounding import to_figures
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Invalid, quoted
from reliacli.inputs.measures import factor_between
from reliacli.inputs.quantities import convert, split_quantity
from reliacli.inputs.tables.evidence import first_filled
from reliacli.inputs.tables.header.lexicon import TEMPERATURE_WORDS
from reliacli.inputs.tables.header.title import parse_title
from reliacli.inputs.tables.number_column import Notation
from reliacli.inputs.tables.table import BLANKS, Conversion, DataTable
from reliacli.methods.insulation.temperature_column import is_rise, refuse_doubtful_scale
from reliacli.methods.shared.life_data.cells import Cells
from reliacli.methods.shared.life_data.observations import Observations
from reliacli.methods.weibull_fit.stress_keys import StressCase
from reliacli.report import Caution
from reliacli.wording import figure, figure_with_unit, listed

_CELSIUS = units.TEMPERATURE.unit
_COLDEST_USE = 150  # K. A bare number below it, beside tests in kelvin that are not as cold, is likely in °C.
_LONE_LETTERS = ("V", "N")  # They are units at the end of a stress's title, as in voltage_V.
_SPELT = dict.fromkeys(("a", "amp", "amps", "ampere", "amperes"), "A")
_SPELT |= dict.fromkeys(("%", "percent", "%rh", "rh", "rh%"), "%")
_SPELT |= dict.fromkeys(("v", "volt", "volts"), "V")
_SPELT |= dict.fromkeys(("c", "°c", "degc", "celsius"), "°C")
_SPELT |= dict.fromkeys(("f", "°f", "degf", "fahrenheit"), "°F")
_SPELT |= dict.fromkeys(("k", "kelvin"), "K")


class Stress(NamedTuple):
    """One stress of the test. Its values are in `unit`, which is °C for Arrhenius's law."""

    name: str  # As the key `stresses` has it.
    model: StressModel
    unit: str
    values: Array  # For each row of the sample.
    use: float | None = None
    notes: tuple[str, ...] = ()
    doubt: Caution | None = None

    def shown(self, value: float) -> str:
        """A value with its unit."""
        return figure_with_unit(value, self.unit)


def condition_in_words(stresses: list[Stress], condition: list[float]) -> str:
    """Such as 'temperature 85 °C and volts 50'."""
    parts = [f"{short_name(stress.name)} {stress.shown(value)}" for stress, value in zip(stresses, condition)]
    return listed(parts)


def short_name(name: str) -> str:
    """Without a unit in brackets, which need not be that of the values shown."""
    title = parse_title(name)
    return title.stem if title.stem and title.bracket else name


def read_stress(case: StressCase, data: Observations, name: str) -> Stress:
    """A stress's column for the rows of the sample, and its value in use."""
    model = STRESS_MODELS[case.stresses[name]]
    column = _Temperatures(case, name) if model is ARRHENIUS else _Column(case, name)
    values = column.read()
    if model is POWER:
        cure = "a power law needs a stress above 0; leave out such rows with where, or use the model exponential"
        Cells(case).refuse(values <= 0, column.role, cure)
    use = None
    for entry in case.names_in_use(name):
        try:
            use = column.use_value(*_number_and_unit(case, entry, stress=name), values=values)
        except Invalid as error:
            raise case.error("use", str(error), entry) from None
        if model is POWER and use <= 0:
            raise case.error("use", "a power law needs a stress above 0; give one, or use the model exponential", entry)
    return Stress(name, model, column.unit, values[data.source], use, tuple(column.notes), column.doubt(values))


def _number_and_unit(case: StressCase, entry: str, *, stress: str) -> tuple[float, str]:
    """The unit may stand after the name, as in {Temp (K): 300}."""
    number, unit = split_quantity(kinds.TEXT.text(case.node_of("use", entry)))
    title = parse_title(entry)
    if not unit and entry != stress and title.bracket:
        return number * title.multiplier, _spelt(title.unit or title.bracket)
    return number, _spelt(unit)


def _spelt(unit: str) -> str:
    return _SPELT.get(unit.lower().replace(" ", ""), unit)


class _Column:
    """A stress in the unit that its header states, or else its first cell."""

    def __init__(self, case: StressCase, name: str) -> None:
        self.case = case
        self.model = STRESS_MODELS[case.stresses[name]]
        self.role = case.role_of(name)
        self.table: DataTable = case.data_table
        self.index = self.table.index[self.role]
        self.name = self.table.name_of(self.index)
        read = [self.table.columns[index] for index in self.table.index.values()]
        # A long column has few different cells.
        self.notation = Notation(list(dict.fromkeys(self.table.cells(self.role))), read, self.table.separator)
        self.notes: list[str] = []
        self.unit = ""

    def read(self) -> Array:
        """The value in each row of the table."""
        title = self.table.title(self.role)
        is_temperature = not title.words.isdisjoint(TEMPERATURE_WORDS)
        stated = self.table.stated_unit(self.role, units.TEMPERATURE if is_temperature else units.NUMBER)
        self.unit = _spelt(stated.name or self._unit_of(first_filled(self.notation.cells)))
        if not self.unit and title.letter.upper() in _LONE_LETTERS:
            self.unit = title.letter.upper()
        is_unit_assumed = is_temperature and not self.unit and self.model is EXPONENTIAL
        if is_unit_assumed:
            self.unit = _CELSIUS

        def read_cell(cell: str) -> float:
            if cell in BLANKS:
                raise Invalid("the cell is empty; write the stress, or delete the row")
            number, unit = self.notation.split(cell)
            if unit:
                return self._converted(number, _spelt(unit))
            if not stated.name and self.unit:
                raise Invalid(f"{quoted(cell)} has no unit, and other cells have; give each its unit")
            return number * stated.multiplier

        if self.notation.has_unit:
            values = self.table.each(self.role, read_cell, array("d"))
        else:
            values = self.table.numbers(self.role, kinds.NUMBER, self.case.scope.life_unit)
        self.table.conversions[self.index] = Conversion(
            self.unit, self.unit, stated.multiplier, is_unit_assumed=is_unit_assumed
        )
        if self.model is POWER and self.unit in ("°C", "°F") and not is_rise(title):
            self.notes.append(f"The power law takes {self.name} in {self.unit} as it stands, as suits a range.")
        return np.frombuffer(values)

    def _unit_of(self, cell: str) -> str:
        try:
            return _spelt(self.notation.split(cell)[1])
        except Invalid:
            return ""  # The cell is refused when it is read.

    def use_value(self, number: float, unit: str, *, values: Array) -> float:
        """A value of `use` in the unit of the values."""
        if unit:
            return self._converted(number, unit)
        multiplier = self.table.title(self.role).multiplier
        if multiplier != 1 and self.unit:
            readings = f"{figure(number)} {self.unit} or {figure(number * multiplier)} {self.unit}"
            raise Invalid(f"beside {self.name} this can be {readings}; write the one you mean")
        return number

    def _converted(self, number: float, unit: str) -> float:
        if not self.unit:
            both = f"write the bare number if that is in {unit} too"
            cure = f"{both}, or state its unit with {self.table.naming(self.role, self.index, unit)}"
            raise Invalid(f"this is in {unit}, but {self.name} states no unit; {cure}")
        # Letter case counts only in the first letter, where it tells milli from mega.
        if unit.lower() == self.unit.lower() and {unit[0], self.unit[0]} != {"m", "M"}:
            return number
        are_degrees = units.is_unit(unit, units.TEMPERATURE) and units.is_unit(self.unit, units.TEMPERATURE)
        if are_degrees and self.model is EXPONENTIAL and not is_rise(self.table.title(self.role)):
            own = units.conversion(self.unit, units.TEMPERATURE, units.LifeUnit())
            return to_figures(_celsius(number, unit) / own.factor + own.zero, 12)
        try:
            return to_figures(number * factor_between(unit, self.unit), 15)
        except Invalid:
            raise Invalid(f"this is in {unit}, but {self.name} is in {self.unit}; give it in {self.unit}") from None

    def doubt(self, values: Array) -> Caution | None:
        """A warning about the unit."""
        return None


class _Temperatures(_Column):
    """A stress in °C, however it is written."""

    def read(self) -> Array:
        refuse_doubtful_scale(self.table, self.role)
        self.unit = _CELSIUS
        return Cells(self.case).numbers(self.role, kinds.TEMPERATURE)

    def use_value(self, number: float, unit: str, *, values: Array) -> float:
        if not unit:
            unit = self._written_unit()
            if unit == "K" and number < _COLDEST_USE < values.min() + ZERO_CELSIUS:
                readings = f"{figure(number)} °C or {figure(number)} K"
                raise Invalid(f"{self.name} is in K, so this can be {readings}; write the one you mean")
            if unit != _CELSIUS:
                self.notes.append(f"The bare {figure(number)} in use is taken in {unit}, as {self.name} is.")
        celsius = _celsius(number, unit)
        if not kinds.TEMPERATURE.allows(celsius):
            raise Invalid(kinds.TEMPERATURE.out_of_range(figure_with_unit(number, unit)))
        return celsius

    def _written_unit(self) -> str:
        stated = _spelt(self.table.stated_unit(self.role, units.TEMPERATURE).name) or _CELSIUS
        if not self.notation.has_unit:
            return stated
        written = {self._unit_of(cell) or stated for cell in self.notation.cells}
        if len(written) > 1:
            raise Invalid(f"{self.name} is in several units; give this value its own, such as {_CELSIUS}")
        return written.pop()

    def doubt(self, values: Array) -> Caution | None:
        """Books and other programs give such tests in kelvin, with no word of it."""
        if not self.table.conversions[self.index].is_unit_assumed or values.min() < ZERO_CELSIUS:
            return None
        finding = f"{self.name} states no unit and is read in °C, but with none below {figure(float(values.min()))}"
        cure = f"State the unit, as in {self.table.naming(self.role, self.index, 'K')}."
        return Caution("unread-unit", f"{finding} its values may be in kelvin. {cure}")


def _celsius(number: float, unit: str) -> float:
    return convert(number, unit, units.TEMPERATURE, units.LifeUnit())
