"""The real service, in a child process."""

import os
import re
import subprocess
import time
from pathlib import Path

import requests

REPOSITORY = Path(__file__).parents[2]
GOLDEN = REPOSITORY / "tests/FemtoService.Tests/Golden"
ASSEMBLY = os.environ.get("FEMTO_SERVICE_DLL", REPOSITORY / "src/FemtoService/bin/Debug/net10.0/FemtoService.dll")
KEY = "a-key-for-these-tests-and-no-other"


class Service:
    def __init__(self, folder):
        self.folder = folder
        self.address = "http://127.0.0.1:0"
        self.start()

    def start(self):
        log = self.folder / "log"
        with log.open("w") as output:
            self.process = subprocess.Popen(
                ["dotnet", ASSEMBLY, "--urls", self.address, f"--Femto:DataDirectory={self.folder / 'data'}",
                 f"--Femto:AdminKey={KEY}", "--Femto:Workers=2"],
                cwd=self.folder, stdout=output, stderr=subprocess.STDOUT)
        deadline = time.monotonic() + 120
        while not (listening := re.search(r"Now listening on: (\S+)\n", log.read_text())):
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.stop()
                raise RuntimeError(f"The service did not start. Run `dotnet build` first.\n{log.read_text()}")
            time.sleep(0.1)
        self.address = listening[1]

    def read(self, route):
        """Asks without the package."""
        reply = requests.get(f"{self.address}/api/v1/{route}", headers={"Authorization": f"Bearer {KEY}"})
        reply.raise_for_status()
        return reply.content

    def stop(self):
        self.process.terminate()
        self.process.wait()
