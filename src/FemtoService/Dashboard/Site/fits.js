import { download, get, withQuery } from "./api.js";
import { byPicker, classPicker } from "./class-picker.js";
import { remember, settings } from "./controls.js";
import { action, card, h, link, warning } from "./dom.js";
import { otherAnalyses } from "./job-lookup.js";
import { livePart } from "./live-part.js";
import { allowed, observablesOf, rebinChoices, sliceChoices } from "./observables.js";
import { plotCard } from "./plot-card.js";
import { LIMITS, limitFields, limitQuery, QUANTITIES } from "./plot-options.js";
import { radiiTable, shiftsTable } from "./radii-table.js";
import { rangeQuery } from "./range-picker.js";
import { RATIO_OPTIONS, ratioPicker } from "./ratio-picker.js";
import { foldUnlessSet, hint, row } from "./spec-parts.js";

const OPTIONS = [
  "model",
  "min",
  "max",
  "excludeMin",
  "excludeMax",
  "background",
  "coulomb",
  "rebin",
  "eventClasses",
  "reference",
  "fix",
  "bounds",
  "vary",
  "systematics",
  ...RATIO_OPTIONS,
];

/** @type {(analysis: Api["Analysis"], visit: Visit) => Promise<Child[]>} */
export async function fitsTab(analysis, visit) {
  const fittable = (await observablesOf(analysis, visit)).filter(({ canBeFitted }) => canBeFitted);
  const observable = fittable.find(({ name }) => name === visit.query.get("observable")) ?? fittable[0];
  if (!observable) {
    const again = link(`#/new?from=${analysis.id}`, "Run this analysis again with changes");
    return [
      h(
        "p",
        "card",
        "Nothing here can be fitted. A fit needs an observable in Q or its components, and no buffer. ",
        again,
        ".",
      ),
    ];
  }

  /** @type {(kind: string) => string} */
  const path = (kind) => `analyses/${analysis.id}/${kind}/${encodeURIComponent(observable.name)}`;
  const options = () => Object.fromEntries(OPTIONS.map((name) => [name, visit.query.get(name)]));
  const radiiQuery = () => ({ ...options(), ranges: visit.query.get("ranges"), by: visit.query.get("by") });
  const outlet = h("div", "");

  const others = await otherAnalyses(analysis, visit);
  const curve = curveCard(observable, path("fits"), options, visit);
  const trends = plotCard(
    "Plot of the radii and λ",
    visit,
    () => ({
      plot: { path: path("radii"), query: { ...radiiQuery(), against: visit.query.get("against") } },
      sources: [{ label: "The table", path: path("radii"), query: radiiQuery() }],
    }),
    (redrawTrends) => [
      settings(visit, redrawTrends).choice("against", "Radii against", [
        ["", "N, and any slices"],
        ["cubeRootMultiplicity", "the cube root of N"],
        ...(observable.sliceVariable ? ["kT", "mT"] : []),
      ]),
    ],
  );

  const rows = livePart("", visit, async (signal) =>
    radiiTable(await get(withQuery(path("radii"), radiiQuery()), signal)),
  );
  const redraw = () => Promise.all([curve.redraw(), trends.redraw(), rows.refresh()]);
  /** @type {(text: string, format: Api["ExportFormat"]) => HTMLElement} */
  const whole = (text, format) =>
    action(text, outlet, () => download(withQuery(`${path("radii")}/export`, { ...radiiQuery(), format })));
  return [
    h(
      "div",
      "card",
      modelControls(fittable, observable, visit, redraw),
      limitControls(visit, redraw),
      ratioPicker(analysis, others, observable, (option) => option, visit, redraw),
    ),
    curve.element,
    card(
      observable.classColumns.length ? "In each range of N, or each class" : "In each range of N",
      row(
        settings(visit, redraw).text("ranges", "Ranges of N", "such as 2-10, 11-30, 31-", "long"),
        byPicker(observable.classColumns, "A row for each class of", "none", visit, redraw),
      ),
      rows.element,
      h("p", "row", whole("HEPData submission with these fits", "hepdata"), whole("ROOT file with these fits", "root")),
      outlet,
    ),
    trends.element,
  ];
}

/**
 * @param {Api["ObservableInfo"][]} fittable @param {Api["ObservableInfo"]} observable
 * @param {Visit} visit @param {() => void} redraw
 */
function modelControls(fittable, observable, visit, redraw) {
  const setting = settings(visit, redraw);
  const { fitBackgrounds, coulombFactors, references } = observable;

  // What was set for one observable need not apply to the next.
  const change = () => {
    remember(
      visit,
      Object.fromEntries([...OPTIONS, ...LIMITS, "slice", "within", "against"].map((name) => [name, ""])),
    );
    visit.reload();
  };
  const names = fittable.map(({ name }) => name);
  return h(
    "div",
    "fields",
    settings(visit, change).choice("observable", "Observable", names),
    setting.choice("model", "Model", allowed(observable.fitModels)),
    setting.text("min", "From (GeV)", "0", "short"),
    setting.text("max", "To (GeV)", "the end", "short"),
    setting.text("excludeMin", "Leave out from", "", "short"),
    setting.text("excludeMax", "Leave out to", "", "short"),
    fitBackgrounds.length > 1 && setting.choice("background", "Background", allowed(fitBackgrounds), "short"),
    coulombFactors.length > 1 && setting.choice("coulomb", "Coulomb", allowed(coulombFactors), "short"),
    references.length > 1 && setting.choice("reference", "Against", allowed(references)),
    setting.choice("rebin", "Merge bins", rebinChoices([observable]), "short"),
    ...classPicker(observable.classColumns, visit, redraw),
  );
}

/** @param {Visit} visit @param {() => void} redraw */
function limitControls(visit, redraw) {
  const setting = settings(visit, redraw);
  return foldUnlessSet(
    "Fixed parameters, bounds and systematic errors",
    row(
      setting.text("fix", "Fix", "such as lambda:1, alpha:1.5", "long"),
      setting.text("bounds", "Bounds", "such as lambda:0..1, radius:2..", "long"),
    ),
    hint("The spec's variations are always fitted. Each of these adds one: a source, a colon, and what differs."),
    row(
      setting.text(
        "vary",
        "Variations of the fit",
        "such as range:max=0.25; range:max=0.35; background=linear",
        "long",
      ),
      setting.choice("systematics", "A source's error", [
        ["", "its largest shift"],
        ["rms", "the rms of its shifts"],
        ["significant", "its largest significant shift"],
        ["none", "none"],
      ]),
    ),
  );
}

/**
 * @param {Api["ObservableInfo"]} observable @param {string} path
 * @param {() => Record<string, string | null>} options @param {Visit} visit
 */
function curveCard(observable, path, options, visit) {
  const hasThreeAxes = observable.projections.length > 0;
  const query = () => ({
    ...options(),
    ...rangeQuery((visit.query.get("range") || "all").replaceAll(" ", "").replace("–", "-")),
    slice: visit.query.get("slice"),
    within: visit.query.get("within"),
  });
  const shown = () => ({
    plot: { path, query: { ...query(), quantity: visit.query.get("quantity"), ...limitQuery(visit) } },
    sources: (hasThreeAxes ? observable.projections : [null]).map((projection) => ({
      label: projection ? `K and the curve, ${projection}` : "K and the curve",
      path,
      query: { ...query(), projection },
    })),
  });

  // The plot shows why a fit fails.
  const remarks = livePart("", visit, (signal) =>
    /** @type {Promise<Api["Fit"]>} */ (get(withQuery(path, query()), signal)).then(
      (fit) => [...shiftsTable(fit), ...fit.warnings.map(warning)],
      () => [],
    ),
  );
  const redraw = () => Promise.all([plot.redraw(), remarks.refresh()]);
  const setting = settings(visit, redraw);
  const plot = plotCard("Plot of one fit", visit, shown, (redrawPlot) => [
    setting.text("range", "Range of N", "all", "short"),
    observable.sliceVariable && setting.choice("slice", "Slice", [["", "all as one"], ...sliceChoices(observable)]),
    hasThreeAxes && setting.text("within", "Other axes to", "auto", "short"),
    settings(visit, redrawPlot).choice("quantity", "Show", QUANTITIES),
    ...limitFields(visit, redrawPlot),
  ]);
  plot.element.append(remarks.element);
  return { element: plot.element, redraw };
}
