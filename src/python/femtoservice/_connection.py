"""HTTP, with the service's refusals as exceptions."""

import json
from collections.abc import Iterable, Mapping
from typing import Any
from urllib.parse import urlsplit

import requests
from requests.adapters import HTTPAdapter, Retry

from ._errors import FemtoError, Refused, Unreachable

Json = dict[str, Any]

_SECONDS_TO_CONNECT = 10


class Connection:
    def __init__(self, server: str, key: str | None, shows_progress: bool) -> None:
        address = urlsplit(server)
        if address.scheme not in ("http", "https") or not address.hostname:
            raise ValueError(f"The server's address must look like http://127.0.0.1:5080, not {server!r}.")
        if key is not None and not (key.isascii() and key.isprintable()):
            raise ValueError("The key has a character that no key has. Copy it again.")
        self.server = server.rstrip("/")
        self.shows_progress = shows_progress
        self._key = key
        self._session = requests.Session()
        if key is not None:
            # As a plain header, the key would give way to an entry in ~/.netrc.
            self._session.auth = self._authorize
        while_busy = Retry(
            total=5, connect=0, read=0, status_forcelist=[429, 503], allowed_methods=["GET"], raise_on_status=False)
        self._session.mount(f"{address.scheme}://", HTTPAdapter(max_retries=while_busy))

    def get(self, route: str, query: Mapping[str, str] | None = None) -> Json:
        return self.json_of(self.send("GET", route, query))

    def post(self, route: str, body: Mapping[str, Any] | None = None, query: Mapping[str, str] | None = None) -> Json:
        text = None if body is None else json.dumps(body, default=_from_numpy, allow_nan=False).encode()
        return self.json_of(self.send("POST", route, query, text))

    def send(
        self,
        method: str,
        route: str,
        query: Mapping[str, str] | None = None,
        body: bytes | Iterable[bytes] | None = None,
        content_type: str = "application/json",
    ) -> requests.Response:
        try:
            # A query may wait for its turn and then compute for long, so only connecting has a time limit. That limit
            # would also hold for each write, which a large upload can exceed.
            reply = self._session.request(
                method, f"{self.server}/api/v1/{route}", params=query, data=body,
                headers={} if body is None else {"Content-Type": content_type},
                timeout=(_SECONDS_TO_CONNECT, None) if body is None else None)
        except requests.exceptions.SSLError as error:
            raise Unreachable(
                f"No secure connection to {self.server}: {error}. For a private certificate authority, name its "
                "file in REQUESTS_CA_BUNDLE.") from None
        except requests.RequestException as error:
            raise Unreachable(
                f"No answer from {self.server} ({_root_cause(error)}). Start a service with `femto serve`, or in a "
                "checkout with `dotnet run --project src/FemtoService -c Release`. To use another, set FEMTO_SERVER."
            ) from None
        if not reply.ok:
            raise self._refusal(reply)
        return reply

    def json_of(self, reply: requests.Response) -> Json:
        try:
            answer: Json = reply.json()
        except ValueError:
            raise FemtoError(f"{self.server} does not answer as FemtoService does. Check the address.") from None
        return answer

    def _authorize(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        request.headers["Authorization"] = f"Bearer {self._key}"
        return request

    def _refusal(self, reply: requests.Response) -> Refused:
        try:
            problem = reply.json()
            detail, errors = problem["detail"], problem.get("errors") or {}
        except (ValueError, KeyError, TypeError):
            detail, errors = f"{self.server} answered {reply.status_code} {reply.reason}.", {}
        lines = [detail, *(f"{field}: {text}" for field in errors for text in errors[field] if text not in detail)]
        if reply.status_code == 401:
            lines.append("Set FEMTO_KEY, or pass key= to Client.")
        refusal = Refused("\n".join(lines))
        refusal.status, refusal.errors = reply.status_code, errors
        return refusal


def _from_numpy(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"A {type(value).__name__} cannot be sent as JSON.")


def _root_cause(error: BaseException) -> BaseException:
    return error if error.__context__ is None else _root_cause(error.__context__)
