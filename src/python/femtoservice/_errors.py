"""What the package raises, and what it warns of."""

import inspect
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._analysis import Analysis
    from ._dataset import Dataset


class FemtoError(Exception):
    """The base of this package's exceptions."""


class Unreachable(FemtoError):
    """The service did not answer."""


class Refused(FemtoError):
    """The service refused a request. The message says what to change."""

    status: int
    """The HTTP status."""
    errors: dict[str, list[str]]
    """The faults of each field, under the service's name for it."""


class JobFailed(FemtoError):
    """An import or an analysis failed, or was canceled."""

    job: "Dataset | Analysis"


class FemtoWarning(UserWarning):
    """Something that the service wants known before a result is quoted."""


def warn(texts: Iterable[str]) -> None:
    """Attributes each warning to the first line outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for text in texts:
        warnings.warn(text, FemtoWarning, stacklevel=level)
