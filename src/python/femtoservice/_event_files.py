"""Writes events that are in memory as a file that the service reads, with every bit of every number."""

import json
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray


class DataFrame(Protocol):
    """What is needed of a data frame, so that pandas need not be installed."""

    @property
    def columns(self) -> Iterable[Any]:
        ...

    def __getitem__(self, name: Any, /) -> Any:
        ...


Events = NDArray[Any] | Mapping[str, Any] | DataFrame


def write_events(events: Events, stem: Path) -> Path:
    """Returns the file, which is `stem` with the suffix of its format."""
    if isinstance(events, np.ndarray) and events.dtype.names is None:
        array = _as_numbers(events)
        if array is None:
            raise TypeError(f"A plain array must hold numbers, not {events.dtype}. Upload a dict of named columns.")
        return _write_array(array, stem)

    columns = _columns_of(events)
    arrays = {name: array for name, values in columns.items() if (array := _as_numbers(values)) is not None}
    if len(arrays) < len(columns):
        return _write_lines(columns, stem)
    if len({array.shape[:1] for array in arrays.values()}) > 1:
        return _write_archive(arrays, stem)
    # Unlike the name of an archive's member, that of a field may hold a slash, as in "px [GeV/c]".
    fields = [(name, array.dtype, array.shape[1:]) for name, array in arrays.items()]
    table = np.empty(len(next(iter(arrays.values()))), fields)
    for name, array in arrays.items():
        table[name] = array
    return _write_array(table, stem)


def _columns_of(events: Any) -> dict[str, Any]:
    if isinstance(events, np.ndarray):
        names = list(events.dtype.names or ())
    elif isinstance(events, Mapping):
        names = list(events)
    elif hasattr(events, "columns"):
        names = list(events.columns)
    else:
        raise TypeError(
            f"A {type(events).__name__} cannot be uploaded. Give paths, NumPy arrays, dicts of arrays or data frames, "
            "each as an argument of its own.")
    if not names or not all(isinstance(name, str) for name in names) or len(set(names)) < len(names):
        raise ValueError(f"Give each column a name of its own, such as event, px, py, pz and charge. Found: {names}.")

    # A frame that was grouped or flattened keeps the event's number in its index.
    levels = getattr(getattr(events, "index", None), "names", ())
    index = {name: events.index.get_level_values(name) for name in levels if isinstance(name, str)}
    return index | {name: events[name] for name in names}


def _as_numbers(values: Any) -> NDArray[Any] | None:
    """None for text, lists of unequal lengths and other objects, and for integers that a float would round."""
    # Stacking masked arrays would drop their masks.
    if isinstance(values, (list, tuple)) and any(isinstance(row, np.ma.MaskedArray) for row in values):
        return None
    try:
        array = np.ascontiguousarray(values)
    except ValueError:
        return None
    if array.dtype.kind in "OUS":
        return None
    if array.dtype.kind == "f" and getattr(getattr(values, "dtype", None), "kind", "f") in "iu":
        return None
    if not isinstance(values, np.ma.MaskedArray) or not values.mask.any():
        return array
    if array.dtype.kind in "iu" and np.abs(values).max() > 2**53:
        return None
    return np.where(values.mask, np.nan, array)


def _write_array(array: NDArray[Any], stem: Path) -> Path:
    path = stem.with_suffix(".npy")
    np.save(path, array, allow_pickle=False)
    return path


def _write_archive(arrays: Mapping[str, NDArray[Any]], stem: Path) -> Path:
    path = stem.with_suffix(".npz")
    with zipfile.ZipFile(path, "w") as archive:
        for name, array in arrays.items():
            with archive.open(f"{name}.npy", "w", force_zip64=True) as member:
                np.save(member, array, allow_pickle=False)
    return path


def _write_lines(columns: Mapping[str, Any], stem: Path) -> Path:
    lengths = {name: len(values) for name, values in columns.items()}
    if len(set(lengths.values())) > 1:
        raise ValueError(f"Beside text or lists, all columns must have the same number of rows. Found: {lengths}.")
    path = stem.with_suffix(".jsonl")
    encoder = json.JSONEncoder(default=_as_json, separators=(",", ":"))
    with path.open("w", encoding="ascii") as file:
        for row in zip(*columns.values()):
            file.write(encoder.encode(dict(zip(columns, row))) + "\n")
    return path


def _as_json(value: Any) -> Any:
    if isinstance(value, bytes):
        return value.decode()
    if type(value).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return None
    if hasattr(value, "tolist") and not isinstance(value, np.longdouble):
        return value.tolist()
    return str(value)
