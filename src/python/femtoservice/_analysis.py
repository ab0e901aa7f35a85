import os
from collections.abc import Mapping
from json import loads
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ._connection import Json
from ._errors import warn
from ._fit import Fit
from ._job import Job
from ._measurements import Covariance, Cumulants, Density, Replicas
from ._options import query_of
from ._result import Plot, Request, Table, format_of, warnings_of


class Analysis(Job):
    """Stored counts, from which any range of N is answered. `Client.analyze` makes one.

    Each method waits for the analysis. Its options are those of the route's query, in snake case, such as
    `min_multiplicity`, `max_multiplicity`, `rebin`, `slice`, `projection`, `divide_by` and `systematics`.
    """

    _COLLECTION = "analyses"

    def cumulants(self, observable: str, **options: Any) -> Cumulants:
        """K, κ and their parts."""
        return Cumulants(*self._ask(_route("cumulants", observable), options))

    def density(self, observable: str, **options: Any) -> Density:
        """The density within events, such as a spectrum."""
        return Density(*self._ask(_route("densities", observable), options))

    def covariance(self, observable: str, **options: Any) -> Covariance:
        """The statistical covariance between a cumulant's bins."""
        return Covariance(*self._ask(_route("cumulants", observable) + "/covariance", options))

    def replicas(self, observable: str, **options: Any) -> Replicas:
        """The jackknife's replicas of K, for the errors of a fit of your own."""
        return Replicas(*self._ask(_route("cumulants", observable) + "/replicas", options))

    def fit(self, observable: str, **options: Any) -> Fit:
        """One fit, with options such as `model`, `min`, `max`, `coulomb`, `fix`, `bounds` and `vary`."""
        return Fit(*self._ask(_route("fits", observable), options))

    def radii(self, observable: str, **options: Any) -> Table:
        """A fit in each slice, and in each of the `ranges` of N or each class `by` an event column."""
        return Table(*self._ask(_route("radii", observable), options))

    def factors(self, **options: Any) -> Table:
        """The correction factors of each N."""
        return Table(*self._ask("factors", options))

    def plot(self, observable: str, **options: Any) -> Plot:
        """An overlay, with options such as `ranges`, `quantity`, `layout` and `compare`."""
        return Plot(self._request(_route("plots", observable), options))

    def differences(self, other: "Analysis | str") -> dict[str, tuple[Any, Any]]:
        """The fields in which the specs differ, each with its value here and in the other. This does not wait."""
        answer = self._connection.get(f"{self._route}/differences", query_of({"from": other}))
        return {
            item["path"]: (loads(item["value"] or "null"), loads(item["otherValue"] or "null"))
            for item in answer["items"]
        }

    def save(
        self, path: str | os.PathLike[str], *, format: str | None = None, radii: str | None = None, **options: Any
    ) -> None:
        """Writes all results, as one .root file or as a .zip of files in a `format`, by default for HEPData.

        `radii` names an observable whose fits to add. The options then include those of its fits.
        """
        is_zip = format_of(path, {".zip": "zip", ".root": "root"}) == "zip"
        if format == "root" if is_zip else format not in (None, "root"):
            raise ValueError(f"{Path(path).name} cannot hold the format {format}. Only root goes into a .root file.")
        request = self._request("export" if radii is None else _route("radii", radii) + "/export", options)
        request.save(path, format if is_zip else "root")

    def _request(self, route: str, options: Mapping[str, Any]) -> Request:
        return Request(self.wait()._connection, f"{self._route}/{route}", {}).with_options(options)

    def _ask(self, route: str, options: Mapping[str, Any]) -> tuple[Request, Json]:
        request = self._request(route, options)
        json = request.json()
        # Every result repeats these. In a ratio, they include those of the other analysis.
        self._warn_once(json.get("analysisWarnings", []))
        warn(warnings_of(json))
        return request, json


def _route(kind: str, observable: str) -> str:
    return f"{kind}/{quote(observable, safe='')}"
