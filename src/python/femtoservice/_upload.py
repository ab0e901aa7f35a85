"""Sends files as one dataset, without holding them in memory."""

import os
import re
import tempfile
import uuid
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

from tqdm.auto import tqdm

from ._connection import Connection, Json
from ._errors import FemtoError
from ._event_files import Events, write_events

Source = str | os.PathLike[str] | Events

_BLOCK_BYTES = 1 << 20


def upload(connection: Connection, sources: Sequence[Source], query: Mapping[str, str]) -> Json:
    if not sources:
        raise TypeError("Give at least one path, array or data frame to upload.")
    with tempfile.TemporaryDirectory(prefix="femtoservice-") as folder:
        paths = [
            Path(source).expanduser() if isinstance(source, (str, os.PathLike))
            else write_events(source, Path(folder, f"events{place}" if len(sources) > 1 else "events"))
            for place, source in enumerate(sources, 1)
        ]
        files = [(path, _size_of(path)) for path in paths]
        # Refused in the middle of a large body, a wrong key would look like a lost connection.
        connection.get("me")
        total = sum(size for _, size in files)
        with tqdm(desc="Uploading", total=total, unit="B", unit_scale=True,
                  disable=not connection.shows_progress) as bar:
            body = _Multipart(files, bar.update)
            return connection.json_of(connection.send("POST", "datasets", query, body, body.content_type))


def _size_of(path: Path) -> int:
    if path.exists() and not path.is_file():
        raise ValueError(f"{path} is not a file. For a folder, upload its files: upload(*sorted(folder.glob('*'))).")
    with path.open("rb") as file:
        return file.seek(0, os.SEEK_END)


class _Multipart:
    """A body that requests streams. Its own multipart encoder reads every file whole."""

    def __init__(self, files: Sequence[tuple[Path, int]], report: Callable[[int], object]) -> None:
        self._boundary = uuid.uuid4().hex
        self._files = files
        self._report = report
        self._end = f"--{self._boundary}--\r\n".encode()
        self.content_type = f"multipart/form-data; boundary={self._boundary}"

    def __len__(self) -> int:
        return sum(len(self._head(path)) + size + len(b"\r\n") for path, size in self._files) + len(self._end)

    def __iter__(self) -> Iterator[bytes]:
        for path, left in self._files:
            yield self._head(path)
            with path.open("rb") as file:
                while block := file.read(min(left, _BLOCK_BYTES)):
                    left -= len(block)
                    yield block
                    self._report(len(block))
                if left or file.read(1):
                    raise FemtoError(f"{path} changed while it was uploaded. Upload it once it is complete.")
            yield b"\r\n"
        yield self._end

    def _head(self, path: Path) -> bytes:
        name = re.sub(r'["\\\x00-\x1f]', "_", path.name)
        disposition = f'Content-Disposition: form-data; name="file"; filename="{name}"'
        return f"--{self._boundary}\r\n{disposition}\r\n\r\n".encode(errors="replace")
