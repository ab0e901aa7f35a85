import os
from collections.abc import Iterable, Mapping
from typing import Any
from urllib.parse import quote

from ._analysis import Analysis
from ._connection import Connection
from ._dataset import Dataset
from ._options import camel_cased, query_of
from ._upload import Source, upload


class Client:
    """A FemtoService.

    `server` is by default FEMTO_SERVER, or else http://127.0.0.1:5080, and `key` is by default FEMTO_KEY.
    `progress=False` hides the progress bars.
    """

    def __init__(self, server: str | None = None, key: str | None = None, *, progress: bool = True) -> None:
        server = server or os.environ.get("FEMTO_SERVER") or "http://127.0.0.1:5080"
        key = os.environ.get("FEMTO_KEY", "") if key is None else key
        self._connection = Connection(server, key.strip() or None, progress)

    def upload(self, *sources: Source, wait: bool = True, **options: Any) -> Dataset:
        """Uploads paths, NumPy arrays, dicts of arrays or data frames, which together form one dataset.

        The options are those of an import, such as `name`, `tree`, `momentum_unit` and `track_columns`.
        """
        dataset = Dataset(self._connection, upload(self._connection, sources, query_of(options)))
        return dataset.wait() if wait else dataset

    def simulate(self, model: str, events: int, *, wait: bool = True, **parameters: Any) -> Dataset:
        """Generates a toy sample, with parameters such as `seed`, `radius` and `mean_multiplicity`."""
        body = {"model": model, "events": events, **camel_cased(parameters)}
        dataset = Dataset(self._connection, self._connection.post("datasets/simulated", body))
        return dataset.wait() if wait else dataset

    def analyze(
        self,
        datasets: Dataset | str | Iterable[Dataset | str],
        spec: Mapping[str, Any] | None = None,
        *,
        wait: bool = True,
    ) -> Analysis:
        """Analyzes datasets, or their ids, as one sample. The spec is the API's JSON; these datasets replace its own.
        """
        several = [datasets] if isinstance(datasets, (Dataset, str)) else datasets
        body = {**(spec or {}), "datasetIds": [each.id if isinstance(each, Dataset) else each for each in several]}
        analysis = Analysis(self._connection, self._connection.post("analyses", body))
        return analysis.wait() if wait else analysis

    def dataset(self, id: str) -> Dataset:
        """An earlier dataset, as it stands."""
        return Dataset(self._connection, self._connection.get(f"datasets/{_segment(id)}"))

    def analysis(self, id: str) -> Analysis:
        """An earlier analysis, as it stands."""
        return Analysis(self._connection, self._connection.get(f"analyses/{_segment(id)}"))

    def __repr__(self) -> str:
        return f"<Client of {self._connection.server}>"


def _segment(id: str) -> str:
    if not id:
        raise ValueError("The id is empty.")
    return quote(id, safe="")
