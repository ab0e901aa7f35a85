"""Scikit-HEP's PlottableHistogram protocol, version 1.2."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


class _Traits(NamedTuple):
    circular: bool = False
    discrete: bool = False


class Axis:
    """A sequence of bins, each as its low and its high edge."""

    def __init__(self, edges: Sequence[float], name: str, unit: str | None) -> None:
        self.edges: Floats = np.array(edges, dtype=np.float64)
        self.name = name
        self.unit = unit

    @property
    def centers(self) -> Floats:
        return (self.edges[:-1] + self.edges[1:]) / 2

    @property
    def label(self) -> str:
        """The symbol and the unit, for Matplotlib."""
        symbol = f"${self.name}$" if "{" in self.name else self.name
        return symbol if self.unit is None else f"{symbol} ({self.unit})"

    @property
    def traits(self) -> _Traits:
        return _Traits()

    def __getitem__(self, index: int) -> tuple[float, float]:
        return float(self.edges[:-1][index]), float(self.edges[1:][index])

    def __len__(self) -> int:
        return len(self.edges) - 1

    def __iter__(self) -> Iterator[tuple[float, float]]:
        return (self[index] for index in range(len(self)))

    def __eq__(self, other: Any) -> bool:
        return isinstance(other, Axis) and (self.name, self.unit, list(self)) == (other.name, other.unit, list(other))

    def __repr__(self) -> str:
        return f"<Axis {self.name}: {len(self)} bins from {self.edges[0]:g} to {self.edges[-1]:g}>"


class Histogram:
    """Values in bins, with a dimension for each axis, and NaN where there is none."""

    def __init__(self, axes: Sequence[Axis], values: Any, errors: Any = None, systematic_errors: Any = None) -> None:
        self.axes = tuple(axes)
        self._values = self._shaped(values)
        self.errors: Floats = self._shaped(errors)
        """Statistical."""
        self.systematic_errors: Floats = self._shaped(systematic_errors)
        """The total from the variations; NaN without any."""
        self._has_errors = errors is not None

    @property
    def edges(self) -> tuple[Floats, ...]:
        """An array for each axis."""
        return tuple(axis.edges for axis in self.axes)

    @property
    def kind(self) -> str:
        # With MEAN, a plotter would divide the variances by the counts.
        return "COUNT"

    def values(self) -> Floats:
        return self._values

    def variances(self) -> Floats | None:
        """The squares of the statistical errors."""
        return np.square(self.errors) if self._has_errors else None

    def counts(self) -> Floats | None:
        """None, since the values are densities and their ratios rather than sums of entries."""
        return None

    def __repr__(self) -> str:
        return f"<{type(self).__name__} in {' × '.join(f'{len(axis)} bins of {axis.name}' for axis in self.axes)}>"

    def _shaped(self, values: Any) -> Floats:
        shape = [len(axis) for axis in self.axes]
        return np.full(shape, np.nan) if values is None else np.array(values, dtype=np.float64).reshape(shape)
