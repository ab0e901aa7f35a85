"""What all results can do: be saved, and be drawn by the service."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._connection import Connection, Json
from ._options import query_of

_PICTURES = {".svg": "svg", ".png": "png", ".pdf": "pdf"}
_FORMATS = {".json": "json", ".csv": "csv", ".yaml": "hepdata", ".yoda": "yoda", ".root": "root", **_PICTURES}


@dataclass(frozen=True)
class Request:
    """A result's route and query, which can be asked again in another format."""

    connection: Connection
    route: str
    query: Mapping[str, str]

    def json(self) -> Json:
        return self.connection.get(self.route, self.query)

    def with_options(self, options: Mapping[str, Any]) -> "Request":
        if "format" in options:
            raise TypeError("For a file, call save(). The suffix of its name chooses the format.")
        return replace(self, query={**self.query, **query_of(options)})

    def content(self, format: str | None) -> bytes:
        return self.connection.send("GET", self.route, {**self.query, **query_of({"format": format})}).content

    def save(self, path: str | os.PathLike[str], format: str | None) -> None:
        Path(path).expanduser().write_bytes(self.content(format))


def format_of(path: str | os.PathLike[str], formats: Mapping[str, str]) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in formats:
        raise ValueError(f"The name {Path(path).name!r} must end in one of {', '.join(formats)}.")
    return formats[suffix]


def warnings_of(json: Json) -> list[str]:
    """A result's own warnings, with those of each row of radii. A fit that failed is one too."""
    texts = list(json.get("warnings", []))
    for row, item in enumerate(json.get("items", [])):
        doubts = [f"No fit: {item['error']}"] if item.get("error") else item.get("warnings", [])
        texts += [f"Row {row} (N = {item['minMultiplicity']} to {item['maxMultiplicity']}): {text}" for text in doubts]
    return texts


class Result:
    json: Json
    """The service's answer, whole."""

    def __init__(self, request: Request, json: Json) -> None:
        self.json = json
        self._request = request

    @property
    def warnings(self) -> list[str]:
        """Its own, and then those of its analysis."""
        return [*warnings_of(self.json), *self.json.get("analysisWarnings", [])]

    def save(self, path: str | os.PathLike[str], **options: Any) -> None:
        """Writes a .csv, .json, .yaml (HEPData), .yoda, .root, .svg, .png or .pdf. The options add to its query."""
        format, request = format_of(path, _FORMATS), self._request.with_options(options)
        (self._picture_of(request) if format in _PICTURES.values() else request).save(path, format)

    def plot(self, **options: Any) -> "Plot":
        """Its picture, with options such as `quantity="correlation"`, `x_max` and `bare`."""
        return Plot(self._picture_of(self._request.with_options(options)))

    def _picture_of(self, request: Request) -> Request:
        return request

    def _repr_svg_(self) -> str:
        return self.plot()._repr_svg_()


class Plot:
    """A picture that the service has drawn. A notebook shows it."""

    def __init__(self, request: Request) -> None:
        self._request = request
        self._svg = request.content("svg")

    def save(self, path: str | os.PathLike[str], **options: Any) -> None:
        """Writes a .svg, .png or .pdf. The options add to its query."""
        self._request.with_options(options).save(path, format_of(path, _PICTURES))

    def _repr_svg_(self) -> str:
        return self._svg.decode()


class Table(Result, Mapping[str, NDArray[Any]]):
    """Radii or factors: an array for each column, under the service's name. `pandas.DataFrame(dict(table))` works."""

    def __init__(self, request: Request, json: Json) -> None:
        super().__init__(request, json)
        rows = [_cells_of(item) for item in json["items"]]
        names = dict.fromkeys(name for row in rows for name in row)
        self._columns = {name: _column_of([row.get(name) for row in rows]) for name in names}

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self._columns:
            raise KeyError(f"There is no column {name}. The columns are {', '.join(self._columns)}.")
        return self._columns[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __repr__(self) -> str:
        return f"<Table of {len(self.json['items'])} rows: {', '.join(self)}>"


# These hold text or lists, or null in their place.
_NO_COLUMNS = {
    "error", "parameters", "systematics", "factorialMoments", "factorialMomentErrors", "factorialCumulants",
    "factorialCumulantErrors",
}


def _cells_of(item: Json) -> Json:
    cells = {
        name: value for name, value in item.items()
        if name not in _NO_COLUMNS and not isinstance(value, (str, list, dict))
    }
    for event_class in item.get("eventClasses", []):
        cells |= {f"{event_class['column']}{end.title()}": event_class[end] for end in ("min", "max")}
    for parameter in item.get("parameters") or []:
        name = parameter["name"]
        cells[name] = parameter["value"]
        cells[f"{name}Error"] = parameter["error"]
        cells[f"{name}SystematicError"] = parameter["systematicError"]
    return cells


def _column_of(cells: list[Any]) -> NDArray[Any]:
    return np.array(cells, dtype=bool if all(isinstance(cell, bool) for cell in cells) else np.float64)
