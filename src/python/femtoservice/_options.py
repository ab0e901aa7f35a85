"""Spells Python's keyword arguments as the service does."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from ._job import Job

_BETWEEN_ENDS = {"ranges": "-", "bounds": ".."}


def camel_cased(options: Mapping[str, Any]) -> dict[str, Any]:
    """Leaves out what is None. The service checks the names, so its new options need no new package."""
    named: dict[str, Any] = {}
    for keyword, value in options.items():
        name = re.sub("_([a-z])", lambda match: match[1].upper(), keyword)
        if name in named:
            raise TypeError(f"The option {name} is given twice.")
        if value is not None:
            named[name] = value
    return named


def query_of(options: Mapping[str, Any]) -> dict[str, str]:
    return {name: _spell(name, value) for name, value in camel_cased(options).items()}


def _spell(name: str, value: Any) -> str:
    if isinstance(value, tuple) and name in _BETWEEN_ENDS:
        if len(value) != 2:
            raise ValueError(f"In {name}, a tuple is the two ends of one range, not {value}. Put several in a list.")
        return _BETWEEN_ENDS[name].join("" if end is None else str(end) for end in value)
    if isinstance(value, Job):
        return value.id
    if isinstance(value, Mapping):
        return ",".join(f"{key}:{_spell(name, item)}" for key, item in value.items())
    if isinstance(value, Iterable) and not isinstance(value, str):
        return (";" if name == "vary" else ",").join(_spell(name, item) for item in value)
    return str(value).lower() if isinstance(value, bool) else str(value)
