"""What is wrong with a model, and what its user should know of how it was read."""

from reliacli.inputs.errors import MOST_PROBLEMS, InputError, Problem, raise_any
from reliacli.report import Caution
from reliacli.wording import listed

_MOST_NAMED = 5


class Findings:
    """Problems, notes and warnings. Each remark is made once, and names all that it holds for.

    A refusal inside `with findings:` ends that block only, and its problems are kept.
    """

    def __init__(self) -> None:
        self._problems: dict[Problem, None] = {}
        self._notes: dict[str, dict[str, None]] = {}
        self._warnings: dict[Caution, dict[str, None]] = {}

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        if not isinstance(error, InputError):
            return False
        self.add(*error.problems)
        return True

    def add(self, *problems: Problem) -> None:
        """Keep problems for later, unless there are too many to be worth reading on."""
        if len(self._problems) <= MOST_PROBLEMS:
            self._problems.update(dict.fromkeys(problems))
        if len(self._problems) > MOST_PROBLEMS:
            raise InputError(*self._problems)

    def stop_if_wrong(self) -> None:
        """Refuse the model if there are problems so far."""
        raise_any(self._problems)

    def note(self, sentence: str, subject: str) -> None:
        """Note something of a subject. The sentence has {} where its subjects go."""
        self._notes.setdefault(sentence, {})[subject] = None

    def warn(self, caution: Caution, subject: str) -> None:
        """Warn of something, as `note` notes it."""
        self._warnings.setdefault(caution, {})[subject] = None

    def notes(self) -> list[str]:
        """The notes, with their subjects."""
        return [sentence.format(listed(subjects, most=_MOST_NAMED)) for sentence, subjects in self._notes.items()]

    def warnings(self) -> list[Caution]:
        """The warnings, with their subjects."""
        return [
            Caution(caution.code, caution.message.format(listed(subjects, most=_MOST_NAMED)))
            for caution, subjects in self._warnings.items()
        ]
