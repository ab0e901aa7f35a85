"""What datasets and analyses share: a status, and waiting for it."""

import sys
import time
from collections.abc import Iterable
from typing import Any, ClassVar, TypeVar

from tqdm.auto import tqdm

from ._connection import Connection, Json
from ._errors import JobFailed, Refused, Unreachable, warn

_LONGEST_OUTAGE_SECONDS = 300

_Job = TypeVar("_Job", bound="Job")


class Job:
    _COLLECTION: ClassVar[str]

    json: Json
    """The service's last answer about it, whole."""

    def __init__(self, connection: Connection, json: Json) -> None:
        self.json = json
        self._connection = connection
        self._route = f"{self._COLLECTION}/{self.id}"
        self._warned: set[str] = set()

    @property
    def id(self) -> str:
        return str(self.json["id"])

    @property
    def name(self) -> str:
        return str(self.json["name"])

    @property
    def status(self) -> str:
        """When last asked: queued, running, succeeded, failed or canceled."""
        return str(self.json["status"])

    @property
    def warnings(self) -> list[str]:
        return list(self.json["warnings"])

    def wait(self: _Job, timeout: float | None = None) -> _Job:
        """Waits until it has succeeded, and raises its warnings.

        Raises JobFailed if it fails, and TimeoutError after `timeout` seconds. Neither that nor an interrupt stops it.
        """
        try:
            if self._is_unfinished():
                self._follow(timeout)
        except KeyboardInterrupt:
            kind = type(self).__name__.lower()
            print(f"The {kind} goes on. Client().{kind}({self.id!r}) finds it again.", file=sys.stderr)
            raise
        self._warn_once(self.warnings)
        if self.status != "succeeded":
            ending = f"failed: {self.json['error']}" if self.status == "failed" else "was canceled."
            failure: Any = JobFailed(f"{type(self).__name__} {self.name!r} {ending}")
            failure.job = self
            raise failure
        return self

    def cancel(self) -> None:
        self.json = self._connection.post(f"{self._route}/cancel")

    def delete(self) -> None:
        self._connection.send("DELETE", self._route)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name!r} {self.id}: {self.status}>"

    def _is_unfinished(self) -> bool:
        return self.status in ("queued", "running")

    def _follow(self, timeout: float | None) -> None:
        started = answered = time.monotonic()
        with tqdm(desc=f"{type(self).__name__} {self.name}", total=1.0, disable=not self._connection.shows_progress,
                  bar_format="{l_bar}{bar}| {elapsed}<{remaining}") as bar:
            while self._is_unfinished():
                is_last_try = timeout is not None and time.monotonic() - started >= timeout
                try:
                    self.json = self._connection.get(self._route, {"wait": "0" if is_last_try else "1"})
                    answered = time.monotonic()
                except (Unreachable, Refused) as error:
                    # A job outlives a restart of the service, so the wait does too.
                    is_passing = not isinstance(error, Refused) or error.status in (429, 502, 503, 504)
                    if not is_passing or is_last_try or time.monotonic() - answered > _LONGEST_OUTAGE_SECONDS:
                        raise
                    time.sleep(1)
                bar.update(self.json["progress"] - bar.n)
                if is_last_try and self._is_unfinished():
                    raise TimeoutError(f"{self!r} has not finished in {timeout} s. It goes on.")

    def _warn_once(self, texts: Iterable[str]) -> None:
        for text in texts:
            if text not in self._warned:
                warn([text])
                self._warned.add(text)
