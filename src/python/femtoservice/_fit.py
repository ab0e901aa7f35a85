import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ._connection import Json
from ._histogram import Axis, Floats, Histogram
from ._measurements import Measurement
from ._result import Request

_DIRECTIONS = ("out", "side", "long")


@dataclass(frozen=True)
class Parameter:
    """A fitted parameter. One that is fixed or at a bound has an error of 0."""

    value: float
    error: float
    systematic_error: float
    """NaN without variations."""
    unit: str | None
    fixed: bool
    at_bound: bool


class FitProjection(Histogram):
    """K along one of three axes, and the fitted curve."""

    def __init__(self, axis: Axis, json: Json) -> None:
        super().__init__([axis], json["normalized"], json["normalizedError"], json["normalizedSystematicError"])
        self.curve = self._shaped(json["curve"])


class Fit(Measurement):
    """The measured K as a histogram, and the model that was fitted to it."""

    def __init__(self, request: Request, json: Json) -> None:
        super().__init__(request, json, "normalized", json["normalizedSystematicError"])
        self.parameters = {each["name"]: _parameter_of(each) for each in json["parameters"]}
        self.covariance: Floats = np.array(json["covariance"], dtype=np.float64)
        """Between the parameters, in their order."""
        self.chi_square: float = json["chiSquare"]
        self.degrees_of_freedom: int = json["degreesOfFreedom"]
        self.doubtful: bool = json["doubtful"]
        """Whether it has warnings, and so should not be quoted as it stands."""
        self.curve = self._shaped(json["curve"])
        """The model's K, averaged over each bin."""
        self.pulls = self._shaped(json["pulls"])
        self.fitted: NDArray[np.bool_] = self._shaped(json["fitted"]).astype(bool)
        self.projections = {
            each["projection"]: FitProjection(self.axes[_DIRECTIONS.index(each["projection"])], each)
            for each in json["projections"]
        }
        """With three axes: out, side and long."""

    def __repr__(self) -> str:
        values = (f"{name} = {each.value:.4g} ± {each.error:.2g} {each.unit or ''}".rstrip()
                  for name, each in self.parameters.items())
        quality = f"χ²/ndf = {self.chi_square:.1f}/{self.degrees_of_freedom}"
        return f"<{'Doubtful fit' if self.doubtful else 'Fit'}: {', '.join(values)}, {quality}>"


def _parameter_of(json: Json) -> Parameter:
    systematic_error = math.nan if json["systematicError"] is None else float(json["systematicError"])
    return Parameter(
        float(json["value"]), float(json["error"]), systematic_error, json["unit"], json["fixed"], json["atBound"])
