from typing import Any

from ._job import Job
from ._options import query_of


class Dataset(Job):
    """Events on the service. `Client.upload` and `Client.simulate` make one."""

    _COLLECTION = "datasets"

    @property
    def events(self) -> int:
        """The number of events. Waits for the import."""
        return int(self.wait().json["events"])

    @property
    def tracks(self) -> int:
        """The number of final-state tracks. Waits for the import."""
        return int(self.wait().json["tracks"])

    def retry(self, *, wait: bool = True, **options: Any) -> "Dataset":
        """Reads a failed import again without uploading it. These options replace the earlier ones."""
        self.json = self._connection.post(f"{self._route}/import", query=query_of(options))
        return self.wait() if wait else self
