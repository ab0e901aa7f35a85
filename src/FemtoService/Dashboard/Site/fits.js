import { download, get, withQuery } from "./api.js";
import { latestOnly, remember, settings } from "./controls.js";
import { action, card, failure, fill, h, link, warning } from "./dom.js";
import { divisors, PROJECTIONS, sliceChoices } from "./observables.js";
import { plotCard } from "./plot-card.js";
import { radiiTable } from "./radii-table.js";
import { rangeQuery } from "./range-picker.js";

const OPTIONS = ["model", "min", "max", "excludeMin", "excludeMax", "background", "coulomb", "rebin"];

/** @type {import("./controls.js").Choice} */
const LEVY = ["levy", "Lévy"];

/** @type {import("./controls.js").Choice} */
const GAMOW = ["gamow", "Gamow"];

/** @type {(analysis: Api["Analysis"], visit: Visit) => Promise<Child[]>} */
export async function fitsTab(analysis, visit) {
  const catalog = /** @type {Api["Catalog"]} */ (await get("catalog", visit.signal));
  const fittable = (analysis.spec.observables ?? []).filter((each) =>
    catalog.variables.some(({ name, canBeFitted }) => canBeFitted && name === each.variable),
  );
  const observable = fittable.find(({ name }) => name === visit.query.get("observable")) ?? fittable[0];
  if (!observable || analysis.spec.mixing?.scheme === "buffer") {
    const again = link(`#/new?from=${analysis.id}`, "Run this analysis again with changes");
    return [h("p", "card", "Fits need ring mixing, and an observable in Q or its components. ", again, ".")];
  }

  /** @type {(kind: string) => string} */
  const path = (kind) => `analyses/${analysis.id}/${kind}/${encodeURIComponent(observable.name)}`;
  const options = () => Object.fromEntries(OPTIONS.map((name) => [name, visit.query.get(name)]));
  const radiiQuery = () => ({ ...options(), ranges: visit.query.get("ranges") });
  const [rows, outlet, next] = [h("div", "numbers"), h("div", ""), latestOnly(visit.signal)];

  const curve = curveCard(observable, path("fits"), options, visit);
  const trends = plotCard(
    "Plot of the radii and λ",
    visit,
    () => ({
      plot: withQuery(path("radii"), { ...radiiQuery(), format: "svg" }),
      sources: [{ label: "The table", path: path("radii"), query: radiiQuery() }],
    }),
    () => [],
  );
  trends.element.classList.add("panels");

  const tabulate = async () => {
    const signal = next();
    try {
      fill(rows, ...radiiTable(await get(withQuery(path("radii"), radiiQuery()), signal)));
    } catch (error) {
      if (!signal.aborted) fill(rows, failure(error));
    }
  };
  tabulate();

  const redraw = () => Promise.all([curve.redraw(), trends.redraw(), tabulate()]);
  const submission = () => download(withQuery(`${path("radii")}/export`, radiiQuery()));
  return [
    modelControls(fittable, observable, visit, redraw),
    h(
      "div",
      "columns",
      curve.element,
      card(
        "In each range of N",
        h("div", "fields", settings(visit, redraw).text("ranges", "Ranges of N", "such as 2-10, 11-30, 31-", "long")),
        rows,
        h("p", "", action("HEPData submission with these fits", outlet, submission)),
        outlet,
      ),
    ),
    trends.element,
  ];
}

/**
 * @param {Api["ObservableSpec"][]} fittable @param {Api["ObservableSpec"]} observable
 * @param {Visit} visit @param {() => void} redraw
 */
function modelControls(fittable, observable, visit, redraw) {
  const setting = settings(visit, redraw);
  const [isQ, hasOneAxis] = [observable.variable === "q", observable.axes?.length === 1];

  // What was set for one observable need not apply to the next.
  const change = () => {
    remember(visit, Object.fromEntries([...OPTIONS, "slice", "within"].map((name) => [name, ""])));
    visit.reload();
  };
  const names = fittable.map(({ name }) => name);
  return h(
    "div",
    "card fields",
    settings(visit, change).choice("observable", "Observable", names),
    setting.choice("model", "Model", [
      ["", "Gaussian"],
      ...(hasOneAxis ? ["exponential"] : []),
      ...(isQ ? [LEVY] : []),
    ]),
    setting.text("min", "From (GeV)", "0", "short"),
    setting.text("max", "To (GeV)", "the end", "short"),
    setting.text("excludeMin", "Leave out from", "", "short"),
    setting.text("excludeMax", "Leave out to", "", "short"),
    hasOneAxis && setting.choice("background", "Background", [["", "none"], "linear"], "short"),
    isQ && setting.choice("coulomb", "Coulomb", [["", "none"], GAMOW], "short"),
    setting.choice("rebin", "Merge bins", [["", "no"], ...divisors([observable])], "short"),
  );
}

/**
 * @param {Api["ObservableSpec"]} observable @param {string} path
 * @param {() => Record<string, string | null>} options @param {Visit} visit
 */
function curveCard(observable, path, options, visit) {
  const hasThreeAxes = observable.axes?.length === 3;
  const [warnings, next] = [h("div", ""), latestOnly(visit.signal)];
  const shown = () => {
    const range = (visit.query.get("range") || "all").replaceAll(" ", "").replace("–", "-");
    const query = {
      ...options(),
      ...rangeQuery(range),
      slice: visit.query.get("slice"),
      within: visit.query.get("within"),
    };

    // The plot shows why a fit fails.
    fill(warnings);
    /** @type {Promise<Api["Fit"]>} */ (get(withQuery(path, query), next())).then(
      (fit) => fill(warnings, ...fit.warnings.map(warning)),
      () => {},
    );
    const sources = (hasThreeAxes ? PROJECTIONS : [null]).map((projection) => ({
      label: projection ? `K and the curve, ${projection}` : "K and the curve",
      path,
      query: { ...query, projection },
    }));
    return { plot: withQuery(path, { ...query, format: "svg" }), sources };
  };

  const plot = plotCard("Plot of one fit", visit, shown, (redraw) => {
    const setting = settings(visit, redraw);
    return [
      setting.text("range", "Range of N", "all", "short"),
      observable.slices && setting.choice("slice", "Slice", [["", "all as one"], ...sliceChoices(observable)]),
      hasThreeAxes && setting.text("within", "Others below", "auto", "short"),
    ];
  });
  plot.element.append(warnings);
  return plot;
}
