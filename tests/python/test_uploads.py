import json

import numpy as np
import pandas
import pytest
from femtoservice import FemtoWarning, JobFailed
from service import GOLDEN

DEFAULTS = json.loads((GOLDEN / "defaults.json").read_text())
MOMENTA = ["px", "py", "pz"]


def flattened(frame):
    tracks = {name: frame[name].to_numpy() for name in [*MOMENTA, "pdg"]}
    return {"counts": frame.groupby("event").size().to_numpy(), **tracks}


def masked(frame):
    """Padded with what would be good tracks, if the mask were lost."""
    places = frame.assign(place=frame.groupby("event").cumcount()).set_index(["event", "place"]).unstack()
    return {
        name: np.ma.array(places[name].fillna(filler).to_numpy(type(filler)), mask=places[name].isna().to_numpy())
        for name, filler in [("px", 0.1), ("py", 0.1), ("pz", 0.1), ("pdg", 211)]
    }


SHAPES = {
    "a frame": lambda frame: frame,
    "a frame indexed by event": lambda frame: frame.set_index("event"),
    "a frame with units in its names": lambda frame: frame.rename(columns={p: f"{p} [GeV/c]" for p in MOMENTA}),
    "a frame with text": lambda frame: frame.assign(event="event " + frame.event.astype(str)),
    "a frame of nullable types": lambda frame: frame.convert_dtypes(),
    "a frame of lists": lambda frame: frame.groupby("event").agg(list),
    "a frame with event numbers beyond a float": lambda frame: frame.assign(event=frame.event + 2**60),
    "a structured array": lambda frame: frame.to_records(index=False),
    "a dict of flattened arrays": flattened,
    "a dict of masked arrays": masked,
    "a dict of lists of masked arrays": lambda frame: {name: list(rows) for name, rows in masked(frame).items()},
    "a dict of ragged lists": lambda frame: frame.groupby("event").agg(list).to_dict("list"),
}


def assert_golden(femto, dataset):
    result, expected = femto.analyze(dataset, DEFAULTS["spec"]).cumulants("pairs"), DEFAULTS["expected"]
    assert result.sibling_counts.tolist() == expected["cumulants/pairs"]["siblingCounts"]
    np.testing.assert_allclose(result.values(), expected["cumulants/pairs"]["normalized"], rtol=1e-9)


@pytest.mark.parametrize("shape", SHAPES)
def test_events_in_memory_give_the_golden_result(femto, frame, shape):
    assert_golden(femto, femto.upload(SHAPES[shape](frame)))


def test_a_plain_array_takes_its_columns_by_position(femto, frame):
    assert_golden(femto, femto.upload(frame.to_numpy(), columns={"event": 1, "px": 2, "py": 3, "pz": 4, "pdg": 5}))


def test_several_sources_form_one_dataset_in_their_order(femto, frame, tmp_path):
    first, second = tmp_path / 'the "first" π.csv', tmp_path / "second.csv.gz"
    frame[frame.event < 300].to_csv(first, index=False)
    frame[frame.event.between(300, 599)].to_csv(second, index=False)

    dataset = femto.upload(first, str(second), frame[frame.event >= 600], name="a & b")

    assert (dataset.name, dataset.events, dataset.tracks) == ("a & b", frame.event.nunique(), len(frame))
    assert [file["name"] for file in dataset.json["files"]] == ["the _first_ π.csv", "second.csv.gz", "events3.npy"]
    assert_golden(femto, dataset)


@pytest.mark.parametrize("label", [0, "text"])
@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_no_bit_of_a_number_is_lost(femto, frame, kind, label):
    values = np.random.default_rng(1).uniform(1 / 3, 2 / 3, len(frame)).astype(kind)

    kept, = femto.upload(frame.assign(dca=values, label=label), track_columns="dca").json["trackColumns"]

    assert (kept["min"], kept["max"]) == (float(values.min()), float(values.max()))


def test_a_failed_import_says_why_and_can_be_retried(femto, frame):
    frame.loc[5, "px"] = np.nan
    with pytest.raises(JobFailed, match="badTracks") as failure:
        femto.upload(frame)

    with pytest.warns(FemtoWarning) as raised:
        dataset = failure.value.job.retry(bad_tracks="skip")

    assert dataset.tracks == len(frame) - 1
    assert [str(each.message) for each in raised] == dataset.warnings
    assert {each.filename for each in raised} == {__file__}


@pytest.mark.parametrize("sources, error, message", [
    ([], TypeError, "at least one"),
    ([GOLDEN / "absent.csv"], FileNotFoundError, "absent.csv"),
    ([GOLDEN], ValueError, "not a file"),
    ([["a.csv", "b.csv"]], TypeError, "argument of its own"),
    ([np.array(["text"])], TypeError, "must hold numbers"),
    ([pandas.DataFrame([[1, 2]])], ValueError, "a name of its own"),
    ([pandas.DataFrame([[1, 2]], columns=["px", "px"])], ValueError, "a name of its own"),
    ([{"event": ["a", "b"], "px": [1.0]}], ValueError, "same number of rows"),
])
def test_what_cannot_be_uploaded_is_refused(femto, sources, error, message):
    with pytest.raises(error, match=message):
        femto.upload(*sources)
