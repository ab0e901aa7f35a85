"""The results that have bins."""

from typing import Any

import numpy as np

from ._connection import Json
from ._histogram import Axis, Floats, Histogram
from ._result import Request, Result


def axes_of(json: Json) -> list[Axis]:
    """A result of one slice has no axis for it, so that it plots as any other."""
    axes = [Axis(edges, axis["symbol"], axis["unit"]) for edges, axis in zip(json["edges"], json["axes"], strict=True)]
    return axes[1:] if json["sliceVariable"] is not None and len(axes[0]) == 1 else axes


class Measurement(Result, Histogram):
    def __init__(self, request: Request, json: Json, field: str, systematic_errors: Any) -> None:
        Result.__init__(self, request, json)
        Histogram.__init__(self, axes_of(json), json[field], json[f"{field}Error"], systematic_errors)

    @property
    def events(self) -> int:
        return int(self.json["events"])

    @property
    def multiplicities(self) -> tuple[int, int]:
        """The lowest and the highest N that it really covers."""
        return self.json["minMultiplicity"], self.json["maxMultiplicity"]


class _Counted(Measurement):
    def __init__(self, request: Request, json: Json, field: str) -> None:
        systematics = json["systematics"] or {"total": None, "sources": []}
        super().__init__(request, json, field, systematics["total"])
        self.systematic_sources = {source["name"]: self._shaped(source["error"]) for source in systematics["sources"]}
        """The systematic error from each source."""
        self._quantity = field

    def _picture_of(self, request: Request) -> Request:
        """Only the route of the overlays takes a picture's options. It names the range and the correction as lists."""
        analysis, _, observable = request.route.rsplit("/", 2)
        query = {"quantity": self._quantity, **request.query}
        if query.keys() & {"minMultiplicity", "maxMultiplicity"}:
            query.setdefault("ranges", f"{query.pop('minMultiplicity', 0)}-{query.pop('maxMultiplicity', '')}")
        if "correction" in query:
            query.setdefault("corrections", query.pop("correction"))
        return Request(request.connection, f"{analysis}/plots/{observable}", query)


class Cumulants(_Counted):
    """The normalized cumulant K as a histogram, with further histograms in the same bins."""

    def __init__(self, request: Request, json: Json) -> None:
        super().__init__(request, json, "normalized")
        self.cumulant = Histogram(self.axes, json["cumulant"], json["cumulantError"])
        """κ. Like its parts, it is per event and per bin."""
        self.sibling = Histogram(self.axes, json["sibling"])
        self.mixed = Histogram(self.axes, json["mixed"])
        self.reference = Histogram(self.axes, json["reference"])
        self.partly_mixed = {term["name"]: Histogram(self.axes, term["density"]) for term in json["partlyMixedTerms"]}
        self.sibling_counts = self._shaped(json["siblingCounts"])

    @property
    def correlation(self) -> Histogram:
        """1 + K, which for pairs is the correlation function C."""
        return Histogram(self.axes, 1 + self.values(), self.errors, self.systematic_errors)


class Density(_Counted):
    """A density as a histogram: per event and per bin, not divided by the bin's width."""

    def __init__(self, request: Request, json: Json) -> None:
        super().__init__(request, json, "density")
        self.sibling_counts = self._shaped(json["counts"])


class Covariance(Result, Histogram):
    """The statistical covariance of K. As a histogram, it has each of the cumulant's axes twice."""

    def __init__(self, request: Request, json: Json) -> None:
        Result.__init__(self, request, json)
        Histogram.__init__(self, 2 * axes_of(json), json["normalized"])
        self.normalized: Floats = np.array(json["normalized"], dtype=np.float64)
        """Of K, as a matrix over the bins in the order of `values().ravel()`."""
        self.cumulant: Floats = np.array(json["cumulant"], dtype=np.float64)
        """The same of κ."""


class Replicas(Result, Histogram):
    """K as a histogram, and its replicas. The variance of any f(K) is Σ weight · (f(replica) − f(K))²."""

    def __init__(self, request: Request, json: Json) -> None:
        Result.__init__(self, request, json)
        Histogram.__init__(self, axes_of(json), json["normalized"])
        replicas = np.array([item["normalized"] for item in json["items"]], dtype=np.float64)
        self.replicas: Floats = replicas.reshape(len(replicas), *self.values().shape)
        """The first dimension counts the replicas."""
        self.weights: Floats = np.array([item["weight"] for item in json["items"]], dtype=np.float64)
