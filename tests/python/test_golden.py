"""The numbers that arrive in Python are those of the independent implementation."""

import json
from urllib.parse import parse_qsl

import numpy as np
import pytest
from service import GOLDEN


def assert_close(actual, expected):
    np.testing.assert_allclose(actual, np.array(expected, dtype=float), rtol=1e-9, atol=1e-12)


@pytest.mark.parametrize("name", ["defaults", "rare-species", "product-counters"])
def test_cumulants_and_factors_match_the_golden_results(femto, dataset, name):
    golden = json.loads((GOLDEN / f"{name}.json").read_text())
    analysis = femto.analyze(dataset, golden["spec"])

    factors, rows = analysis.factors(), golden["expected"].pop("factors")["items"]
    for column in ("multiplicity", "events", "meanCount", "f2", "f3", "g3"):
        assert_close(factors[column], [row[column] for row in rows])

    assert len(golden["expected"]) >= 4
    for route, expected in golden["expected"].items():
        observable, _, query = route.removeprefix("cumulants/").partition("?")
        result = analysis.cumulants(observable, **dict(parse_qsl(query)))
        actual = {
            "order": result.json["order"], "events": result.events, "edges": result.edges,
            "normalized": result.values(), "normalizedError": result.errors,
            "cumulant": result.cumulant.values(), "cumulantError": result.cumulant.errors,
            "siblingCounts": result.sibling_counts, "sibling": result.sibling.values(),
            "mixed": result.mixed.values(), "reference": result.reference.values(),
            **{"partlyMixed": term.values() for term in result.partly_mixed.values()},
        }
        for field in expected:
            assert_close(actual[field], expected[field])


def test_kept_columns_give_the_golden_weighted_result(femto):
    golden = json.loads((GOLDEN / "weights.json").read_text())
    dataset = femto.upload(
        GOLDEN / "weighted-events.csv", track_columns=["dca", "w"], event_columns=["centrality", "xsec"])

    result = femto.analyze(dataset, golden["spec"]).cumulants("pairs")

    # Weights are counted in whole units.
    expected = golden["expected"]["cumulants/pairs"]
    np.testing.assert_allclose(result.cumulant.values(), expected["cumulant"], atol=1e-5 * max(expected["reference"]))
