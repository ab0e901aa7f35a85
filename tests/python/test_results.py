import json
import warnings
import zipfile
from xml.etree import ElementTree

import numpy as np
import pandas
import pytest
from femtoservice import FemtoWarning, Refused
from numpy.testing import assert_allclose, assert_array_equal

RESULTS = {
    "cumulants": lambda analysis: analysis.cumulants("pairs"),
    "slices": lambda analysis: analysis.cumulants("sliced"),
    "three axes": lambda analysis: analysis.cumulants("3d", min_multiplicity=31),
    "density": lambda analysis: analysis.density("spectrum"),
    "density in three axes": lambda analysis: analysis.density("3d", slice=1),
    "covariance": lambda analysis: analysis.covariance("pairs"),
    "replicas": lambda analysis: analysis.replicas("fine"),
    "fit": lambda analysis: analysis.fit("pairs"),
}
PICTURES = {
    **RESULTS,
    "radii": lambda analysis: analysis.radii("pairs"),
    "factors": lambda analysis: analysis.factors(),
    "overlay": lambda analysis: analysis.plot("pairs", ranges=[(2, 30), (31, None)], quantity="cumulant"),
}


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_is_a_plottable_histogram(analysis, name):
    result = RESULTS[name](analysis)

    shape = tuple(len(axis) for axis in result.axes)
    assert (result.kind, result.counts()) == ("COUNT", None)
    assert (result.values().shape, result.values().dtype) == (shape, np.float64)
    assert result.variances() is None or np.array_equal(result.variances(), result.errors**2, equal_nan=True)
    for axis, edges in zip(result.axes, result.edges):
        assert not axis.traits.circular and not axis.traits.discrete
        assert list(axis) == list(zip(edges, edges[1:])) and axis[-1] == (edges[-2], edges[-1])
        with pytest.raises(IndexError):
            axis[len(axis)]


@pytest.mark.parametrize("name", PICTURES)
def test_a_result_shows_as_a_plot_in_a_notebook(analysis, name):
    assert ElementTree.fromstring(PICTURES[name](analysis)._repr_svg_()).tag == "{http://www.w3.org/2000/svg}svg"


def test_arrays_have_a_dimension_for_each_axis_but_none_for_a_single_slice(analysis):
    whole, second = analysis.cumulants("3d"), analysis.cumulants("3d", slice=1)
    along = analysis.cumulants("3d", slice=1, projection="side", within=0.4)

    assert whole.values().shape == (2, 5, 6, 7)
    assert [axis.label for axis in whole.axes[:2]] == ["$k_{T}$ (GeV)", "$q_{out}$ (GeV)"]
    assert second.axes == whole.axes[1:] and along.axes[0] == whole.axes[2] != whole.axes[1]
    assert_array_equal(second.sibling_counts, whole.sibling_counts[1])
    assert_array_equal(along.sibling_counts, second.sibling_counts.sum(axis=(0, 2)))


def test_a_bin_without_a_value_is_nan(analysis):
    result = analysis.cumulants("fine")

    for values in (result.values(), result.errors, result.variances(), result.correlation.values()):
        assert np.isnan(values).tolist() == [True, False, False]
    assert_array_equal(result.correlation.values(), 1 + result.values())


def test_the_covariance_and_the_replicas_give_the_errors(analysis):
    query = {"min_multiplicity": 2, "max_multiplicity": np.int64(30), "rebin": 4}
    result, covariance, jackknife = (ask("sliced", **query) for ask in (
        analysis.cumulants, analysis.covariance, analysis.replicas))

    shifts = (jackknife.replicas - jackknife.values()).reshape(len(jackknife.weights), -1)
    assert result.multiplicities[1] == 30 and covariance.values().shape == (2, 5, 2, 5)
    assert_allclose(np.diag(covariance.normalized), result.variances().ravel(), rtol=1e-9)
    assert_allclose(np.diag(covariance.cumulant), result.cumulant.variances().ravel(), rtol=1e-9)
    assert_allclose(shifts.T * jackknife.weights @ shifts, covariance.normalized, rtol=1e-7)


def test_a_ratio_takes_an_observable_and_an_analysis(analysis):
    like, unlike = (analysis.cumulants(name).correlation.values() for name in ("pairs", "+- pairs"))

    ratio = analysis.cumulants("pairs", divide_by="+- pairs", divide_by_analysis=analysis)

    assert_allclose(ratio.correlation.values(), like / unlike, rtol=1e-12)


def test_the_systematic_error_is_the_shift_of_the_one_variation(femto, analysis):
    varied = femto.analysis(analysis.json["variationIds"][0]).density("spectrum")

    result = analysis.density("spectrum")

    assert result.systematic_errors[0] > 0
    assert_allclose(result.systematic_errors, abs(varied.values() - result.values()), atol=1e-12)
    assert_allclose(result.systematic_sources["pT cut"], result.systematic_errors)
    assert np.isnan(analysis.density("spectrum", systematics="none").systematic_errors).all()


def test_a_fit_has_its_parameters_and_its_curve(service, analysis):
    fit = analysis.fit("pairs", max=0.4, fix={"norm": 1}, bounds={"radius": (0.1, None)}, vary=["max=0.3", "min=0.05"])

    answer = json.loads(service.read(
        f"analyses/{analysis.id}/fits/pairs?max=0.4&fix=norm:1&bounds=radius:0.1..&vary=max=0.3;min=0.05"))
    assert [(name, each.value, each.error, each.systematic_error) for name, each in fit.parameters.items()] == [
        (each["name"], each["value"], each["error"], each["systematicError"]) for each in answer["parameters"]]
    assert fit.parameters["radius"].unit == "fm" and fit.parameters["radius"].systematic_error > 0
    assert fit.parameters["norm"].fixed and len(fit.json["systematics"]["variations"]) == 3
    assert_allclose(np.sqrt(np.diag(fit.covariance)), [each.error for each in fit.parameters.values()])
    assert_array_equal(fit.fitted, fit.edges[0][1:] < 0.41)
    assert np.nansum(fit.pulls**2) == pytest.approx(fit.chi_square)
    assert_array_equal(np.sign(fit.pulls[fit.fitted]), np.sign(fit.values() - fit.curve)[fit.fitted])


def test_a_fit_in_three_axes_has_a_projection_along_each(analysis):
    fit = analysis.fit("3d", systematics="none")

    assert fit.curve.shape == (5, 6, 7)
    assert [(name, each.axes[0].name, len(each.curve)) for name, each in fit.projections.items()] == [
        ("out", "q_{out}", 5), ("side", "q_{side}", 6), ("long", "q_{long}", 7)]


def test_radii_are_the_fits_of_each_range_and_slice(analysis):
    table = pandas.DataFrame(dict(analysis.radii("sliced", ranges=[(2, 30), (31, None)])))

    radius = analysis.fit("sliced", min_multiplicity=31, slice=1).parameters["radius"]
    assert table["slice"].tolist() == [0, 1, 0, 1] and table["doubtful"].dtype == bool
    assert table.loc[3, ["radius", "radiusError", "radiusSystematicError"]].tolist() == [
        radius.value, radius.error, radius.systematic_error]


def test_a_row_whose_fit_failed_is_nan_and_warns(femto):
    sample = femto.simulate("boseEinstein", 3000, seed=2, mean_multiplicity=20)
    slices = {"variable": "kT", "edges": [0, 20, 21]}
    analysis = femto.analyze(sample, {"observables": [{"name": "q", "variable": "q", "slices": slices}]})

    with pytest.warns(FemtoWarning, match=r"Row 1 \(N = .*No fit"):
        table = analysis.radii("q", ranges="all")

    assert np.isnan(table["radius"]).tolist() == [False, True]


def test_a_doubtful_fit_warns_each_time_and_its_analysis_once(femto, analysis):
    with warnings.catch_warnings(record=True) as raised:
        warnings.simplefilter("always")
        again = femto.analysis(analysis.id)
        fits = [again.fit("pairs", fix={"radius": 3}, systematics="none") for _ in range(2)]

    assert fits[0].doubtful and "Doubtful" in repr(fits[0]) and analysis.warnings
    assert [str(each.message) for each in raised] == analysis.warnings + 2 * fits[0].json["warnings"]


def test_the_suffix_chooses_the_format(analysis, tmp_path):
    result = analysis.cumulants("pairs", rebin=2)

    for suffix in ("csv", "json", "YAML", "yoda", "svg"):
        result.save(tmp_path / f"k2.{suffix}")
    analysis.save(tmp_path / "all.zip", format="csv", radii="pairs", max=0.4, systematics="none")

    assert_array_equal(pandas.read_csv(tmp_path / "k2.csv", float_precision="round_trip").normalized, result.values())
    assert json.loads((tmp_path / "k2.json").read_text()) == result.json
    for suffix, mark in [("YAML", "dependent_variables"), ("yoda", "BEGIN YODA"), ("svg", "<svg")]:
        assert mark in (tmp_path / f"k2.{suffix}").read_text()
    assert any("radii" in name and name.endswith(".csv") for name in zipfile.ZipFile(tmp_path / "all.zip").namelist())


@pytest.mark.parametrize("name", PICTURES)
def test_a_result_saves_as_a_picture_and_its_numbers_as_root(analysis, name, tmp_path):
    result = PICTURES[name](analysis)

    for suffix, start in [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("root", b"root")][:2 if name == "overlay" else 3]:
        result.save(tmp_path / f"result.{suffix}")
        assert (tmp_path / f"result.{suffix}").read_bytes().startswith(start)


def test_a_whole_analysis_saves_as_root_with_or_without_radii(analysis, tmp_path):
    analysis.save(tmp_path / "plain.root", systematics="none")
    analysis.save(tmp_path / "fitted.root", radii="pairs", systematics="none")

    plain, fitted = ((tmp_path / name).read_bytes() for name in ("plain.root", "fitted.root"))
    assert plain[:4] == fitted[:4] == b"root"
    assert b"radii" in fitted and b"radii" not in plain


@pytest.mark.parametrize("ask, route", [
    (lambda analysis: analysis.cumulants("+- pairs", max_multiplicity=30, correction="poisson"),
     "cumulants/%2B-%20pairs?maxMultiplicity=30&correction=poisson"),
    (lambda analysis: analysis.cumulants("3d", min_multiplicity=31, slice=1),
     "cumulants/3d?minMultiplicity=31&slice=1"),
    (lambda analysis: analysis.density("pairs", rebin=2), "densities/pairs?rebin=2"),
    (lambda analysis: analysis.cumulants("sliced", min_multiplicity=31).plot(quantity="correlation", layout="panels"),
     "plots/sliced?ranges=31-&quantity=correlation&layout=panels"),
    (lambda analysis: analysis.fit("pairs", max=0.4).plot(quantity="correlation", bare=True),
     "fits/pairs?max=0.4&quantity=correlation&bare=true"),
])
def test_a_picture_is_that_of_the_same_query(service, analysis, ask, route):
    assert ask(analysis)._repr_svg_() == service.read(f"analyses/{analysis.id}/{route}&format=svg").decode()


def test_the_options_of_a_picture_can_be_given_on_saving(analysis, tmp_path):
    for result in (analysis.cumulants("pairs"), analysis.fit("pairs"), analysis.plot("pairs")):
        result.save(tmp_path / "c.svg", quantity="correlation")

        assert "C(Q)" in "".join(ElementTree.parse(tmp_path / "c.svg").getroot().itertext())


def test_two_analyses_give_their_differences_and_a_plot_of_their_ratio(femto, dataset):
    loose, tight = (femto.analyze(dataset, spec) for spec in (
        {}, {"acceptance": {"pt": {"min": 0.2}}, "particles": {"species": ["pi-"]}}))

    assert tight.differences(loose) == {"acceptance.pt.min": (0.2, None), "particles.species": (["pi-"], ["pi+"])}
    assert loose.differences(loose.id) == {}
    assert "CA / CB" in "".join(ElementTree.fromstring(tight.plot("pairs", compare=loose)._repr_svg_()).itertext())


def test_no_file_is_written_that_would_not_be_what_its_name_says(analysis, tmp_path):
    result = analysis.cumulants("pairs")

    with pytest.raises(ValueError, match=r"must end in one of \.json, \.csv"):
        result.save(tmp_path / "k2.txt")
    with pytest.raises(TypeError, match="suffix"):
        result.save(tmp_path / "k2.csv", format="yoda")
    with pytest.raises(ValueError, match="must end in one of .zip, .root"):
        analysis.save(tmp_path / "all.csv")
    for name, format in [("all.zip", "root"), ("all.root", "csv")]:
        with pytest.raises(ValueError, match="cannot hold"):
            analysis.save(tmp_path / name, format=format)
    with pytest.raises(Refused):
        result.save(tmp_path / "k2.csv", rebin=7)
    assert not list(tmp_path.iterdir())
