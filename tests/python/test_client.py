import re
import threading
from importlib import metadata

import femtoservice
import numpy as np
import pytest
from femtoservice import Client, JobFailed, Refused, Unreachable
from service import GOLDEN, KEY, REPOSITORY


def test_the_environment_names_the_service_and_bars_show_the_progress(service, monkeypatch, capsys):
    monkeypatch.setenv("FEMTO_SERVER", service.address + "/")
    monkeypatch.setenv("FEMTO_KEY", KEY + "\n")
    femto = Client()

    analysis = femto.analyze(femto.upload(GOLDEN / "events.csv"))

    bars = capsys.readouterr().err
    assert analysis.status == "succeeded"
    for label in ("Uploading", "Dataset events.csv", "Analysis events.csv"):
        assert f"{label}: 100%" in bars


def test_a_wrong_key_says_where_to_put_one(service):
    with pytest.raises(Refused, match="FEMTO_KEY") as refusal:
        Client(service.address, "wrong").upload(GOLDEN / "events.csv")
    assert refusal.value.status == 401


def test_an_address_needs_its_scheme():
    with pytest.raises(ValueError, match="must look like http://"):
        Client("127.0.0.1:5080")


def test_a_refusal_names_the_field_at_fault(femto, dataset, analysis):
    with pytest.raises(Refused, match="depth") as refusal:
        femto.analyze(dataset, {"mixing": {"depth": 1}})
    assert (refusal.value.status, list(refusal.value.errors)) == (400, ["mixing.depth"])
    with pytest.raises(Refused, match="minMultiplicty"):
        analysis.cumulants("pairs", min_multiplicty=3)
    with pytest.raises(Refused, match="momentumUnit"):
        femto.upload(np.zeros((1_000_000, 5)), momentum_unit="TeV")


def test_a_spec_may_hold_numpy_values(femto, dataset):
    edges = np.geomspace(0.1, 1, 4)
    spec = {"observables": [{"name": "q", "variable": "q", "axes": [{"edges": edges}]}]}

    assert femto.analyze([dataset.id], spec, wait=False).cumulants("q").edges[0].tolist() == edges.tolist()


def test_a_job_can_be_left_found_again_canceled_and_deleted(femto):
    dataset = femto.simulate("boseEinstein", 2_000_000, wait=False)
    with pytest.raises(TimeoutError):
        dataset.wait(timeout=0)

    femto.dataset(dataset.id).cancel()
    with pytest.raises(JobFailed, match="canceled"):
        dataset.wait()

    dataset.delete()
    with pytest.raises(Refused) as refusal:
        femto.dataset(dataset.id)
    assert refusal.value.status == 404


def test_a_stopped_service_says_how_to_start_one_and_a_wait_outlasts_its_restart(service, femto, dataset):
    analysis = femto.analyze(dataset, wait=False)
    service.stop()
    restart = threading.Thread(target=service.start)
    try:
        with pytest.raises(Unreachable, match="Connection refused.*femto serve"):
            femto.dataset(dataset.id)
    finally:
        restart.start()

    assert analysis.wait().status == "succeeded"
    restart.join()


def test_the_installed_package_holds_only_itself_with_its_types():
    files = [file for file in metadata.files("femtoservice") if not file.parts[0].endswith(".dist-info")]

    assert {file.parts[0] for file in files} == {"femtoservice"}
    assert "py.typed" in {file.name for file in files}
    assert metadata.version("femtoservice") == femtoservice.__version__


def test_the_examples_in_the_docs_run(service, monkeypatch, tmp_path):
    monkeypatch.setenv("FEMTO_SERVER", service.address)
    monkeypatch.setenv("FEMTO_KEY", KEY)
    monkeypatch.setenv("MPLBACKEND", "agg")
    monkeypatch.setattr("sys.argv", ["analyze.py", str(GOLDEN / "events.csv")])
    monkeypatch.chdir(tmp_path)
    names = {}

    for example in re.findall(r"```python\n(.*?)```", (REPOSITORY / "docs/python.md").read_text(), re.DOTALL):
        exec(example, names)

    assert 1 < names["fit"].parameters["radius"].value < 1.4
    assert {"k2.csv", "fit.pdf", "radii.svg", "all.root", "mine.png"} <= {file.name for file in tmp_path.iterdir()}
