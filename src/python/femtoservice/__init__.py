"""A client for FemtoService. Start with `Client`."""

from ._analysis import Analysis
from ._client import Client
from ._dataset import Dataset
from ._errors import FemtoError, FemtoWarning, JobFailed, Refused, Unreachable
from ._fit import Fit, FitProjection, Parameter
from ._histogram import Axis, Histogram
from ._measurements import Covariance, Cumulants, Density, Replicas
from ._result import Plot, Table

__version__ = "0.2.0"

__all__ = [
    "Analysis", "Axis", "Client", "Covariance", "Cumulants", "Dataset", "Density", "FemtoError", "FemtoWarning", "Fit",
    "FitProjection", "Histogram", "JobFailed", "Parameter", "Plot", "Refused", "Replicas", "Table", "Unreachable",
]
