import os

import pandas
import pytest
from femtoservice import Client
from service import GOLDEN, KEY, Service

os.environ["no_proxy"] = "127.0.0.1"


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    running = Service(tmp_path_factory.mktemp("service"))
    yield running
    running.stop()


@pytest.fixture(scope="session")
def femto(service):
    return Client(service.address, KEY, progress=False)


@pytest.fixture(scope="session")
def dataset(femto):
    return femto.upload(GOLDEN / "events.csv")


@pytest.fixture
def frame():
    return pandas.read_csv(GOLDEN / "events.csv", float_precision="round_trip")


@pytest.fixture(scope="session")
def analysis(femto):
    """A sample with a peak to fit, with slices, three axes and a variation."""
    axis = {"bins": 20, "max": 0.5}
    slices = {"variable": "kT", "edges": [0, 0.3, 2]}
    sample = femto.simulate("boseEinstein", 4000, seed=1, radius=1, mean_multiplicity=30)
    return femto.analyze(sample, {
        "observables": [
            {"name": "pairs", "variable": "q", "axes": [axis]},
            {"name": "+- pairs", "variable": "q", "axes": [axis], "partners": {"species": ["pi-"]}},
            {"name": "sliced", "variable": "q", "axes": [axis], "slices": slices},
            {"name": "3d", "variable": "qOutSideLong", "slices": slices,
             "axes": [{"bins": bins, "max": 0.4} for bins in (5, 6, 7)]},
            {"name": "fine", "variable": "q", "axes": [{"edges": [0, 1e-6, 0.1, 0.5]}]},
            {"name": "spectrum", "variable": "pt", "axes": [{"bins": 4, "max": 2}]},
        ],
        "classes": [{"min": 2, "max": 30}, {"min": 31}],
        "variations": [{"name": "harder", "source": "pT cut", "change": {"particles": {"pt": {"min": 0.1}}}}],
    })
