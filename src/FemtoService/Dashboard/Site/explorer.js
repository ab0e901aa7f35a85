import { get, withQuery } from "./api.js";
import { remember, settings } from "./controls.js";
import { h, link, moment } from "./dom.js";
import { plotCard } from "./plot-card.js";
import { rangePicker, rangeQuery } from "./range-picker.js";

/** @typedef {{ other?: Api["Analysis"], corrections?: Api["Correction"][] }} Overlay */

/** @type {(analysis: Api["Analysis"], visit: Visit) => Promise<Child[]>} */
export const cumulantsTab = (analysis, visit) => explore(analysis, visit, {});

/** @type {(analysis: Api["Analysis"], visit: Visit) => Promise<Child[]>} */
export const correctionsTab = async (analysis, visit) => [
  h(
    "p",
    "soft",
    "The exact factors are measured at each N. Poisson takes F = 1, and N-multinomial F₂ = N(N−1)/N². " +
      "Where these two differ from the exact result, they are wrong; most of all at low N.",
  ),
  ...(await explore(analysis, visit, { corrections: ["exact", "poisson", "multinomial"] })),
];

/** @type {(analysis: Api["Analysis"], visit: Visit) => Promise<Child[]>} */
export async function compareTab(analysis, visit) {
  const page = /** @type {Api["AnalysisPage"]} */ (await get("analyses?status=succeeded", visit.signal));
  const candidates = page.items.filter((each) => each.id !== analysis.id && shared(analysis, each).length);
  const sibling = candidates.find((each) => each.spec.datasetIds.some((id) => analysis.spec.datasetIds.includes(id)));
  const id = visit.query.get("with") || (sibling ?? candidates[0])?.id;
  if (!id) {
    const again = link(`#/new?from=${analysis.id}`, "Run this one again with changes");
    return [h("p", "card", "No other analysis has an observable of the same name and variable. ", again, ".")];
  }

  remember(visit, { with: id });
  const other = /** @type {Api["Analysis"]} */ (await get(`analyses/${encodeURIComponent(id)}`, visit.signal));
  const choices = candidates.some((each) => each.id === id) ? candidates : [other, ...candidates];
  const picker = settings(visit, visit.reload).choice(
    "with",
    "Compare with",
    choices.map((each) => [each.id, `${each.name} (${moment(each.createdAt)})`]),
    "long",
  );
  picker.querySelector("select")?.setAttribute("autofocus", "");
  return explore(analysis, visit, { other }, picker);
}

/** @type {(analysis: Api["Analysis"], other: Api["Analysis"]) => Api["ObservableSpec"][]} */
const shared = (analysis, other) =>
  (analysis.spec.observables ?? []).filter((own) =>
    other.spec.observables?.some(
      (twin) => twin.name === own.name && twin.variable === own.variable && twin.weight === own.weight,
    ),
  );

/** @param {Api["Analysis"]} analysis @param {Visit} visit @param {Overlay} overlay @param {Child} [lead] */
async function explore(analysis, visit, overlay, lead) {
  const { spec } = analysis;
  const routes = [analysis, overlay.other].flatMap((each) => (each ? `analyses/${each.id}/subsamples` : []));
  const [catalog, ...lists] = /** @type {[Api["Catalog"], ...Api["SubsampleFactorsList"][]]} */ (
    await Promise.all(["catalog", ...routes].map((route) => get(route, visit.signal)))
  );
  const cards = shared(analysis, overlay.other ?? analysis).flatMap((observable) => {
    const { order = 1, axes = [] } = catalog.variables.find(({ name }) => name === observable.variable) ?? {};
    const traits = { hasCumulant: order > 1 && observable.weight !== "charge", isMap: axes.length > 1 };
    const fits =
      !(overlay.corrections && !traits.hasCumulant) && !(traits.isMap && (overlay.corrections || overlay.other));
    return fits ? observableCard(analysis, observable, traits, overlay, visit) : [];
  });
  const redraw = () => {
    for (const card of cards) card.redraw();
  };
  const setting = settings(visit, redraw);
  /** @type {import("./controls.js").Choice[]} */
  const errors = [
    ["", spec.mixing?.scheme === "buffer" ? "product counters" : "jackknife"],
    ["poisson", "√counts"],
  ];
  if (spec.productCounters && spec.mixing?.scheme === "ring") errors.push(["productCounters", "product counters"]);
  const fixesCount = spec.conditioning === "multiplicityAndCount";
  const controls = h(
    "div",
    "card fields",
    lead,
    ...rangePicker(
      lists.flatMap((list) => list.items),
      spec.classes ?? [],
      visit,
      redraw,
    ),
    ...(fixesCount
      ? [setting.text("minCount", "From n", "any", "short"), setting.text("maxCount", "To n", "any", "short")]
      : []),
    setting.choice("quantity", "Show", [
      ["", "K, normalized"],
      ["cumulant", "κ, per event"],
    ]),
    setting.choice("errors", "Errors", errors),
  );
  return [
    controls,
    cards.length
      ? h("div", "columns", ...cards.map((card) => card.element))
      : h("p", "card", "No observable can be shown this way."),
  ];
}

/**
 * @param {Api["Analysis"]} analysis @param {Api["ObservableSpec"]} observable
 * @param {{ hasCumulant: boolean, isMap: boolean }} traits @param {Overlay} overlay @param {Visit} visit
 */
function observableCard(analysis, observable, { hasCumulant, isMap }, { other, corrections }, visit) {
  const name = encodeURIComponent(observable.name);
  /** @type {(setting: string) => string} */
  const own = (setting) => `${observable.name}.${setting}`;
  const shown = () => {
    const { query } = visit;
    const ranges = query.get("ranges") || null;
    const options = {
      rebin: query.get(own("rebin")),
      errors: hasCumulant ? query.get("errors") : null,
      minCount: query.get("minCount"),
      maxCount: query.get("maxCount"),
    };
    const plot = withQuery(`analyses/${analysis.id}/plots/${name}`, {
      ranges,
      corrections: corrections?.join(","),
      compare: other?.id,
      quantity: hasCumulant ? query.get("quantity") : null,
      ...options,
      ...Object.fromEntries(["xMax", "yMin", "yMax"].map((limit) => [limit, query.get(own(limit))])),
    });
    const sources = (other ? [analysis, other] : [analysis]).flatMap((each) =>
      (ranges ?? "all").split(",").flatMap((range) =>
        (corrections ?? [null]).map((correction) => ({
          label: [other && each.name, range === "all" ? "All N" : `N = ${range}`, correction]
            .filter(Boolean)
            .join(", "),
          path: `analyses/${each.id}/${hasCumulant ? "cumulants" : "densities"}/${name}`,
          query: { ...rangeQuery(range), correction, ...options },
        })),
      ),
    );
    return { plot, sources };
  };
  return plotCard(`Plot of ${observable.name} against ${observable.variable}`, visit, shown, (redraw) => {
    const setting = settings(visit, redraw);
    const limits = isMap
      ? []
      : [
          ["xMax", "x up to"],
          ["yMin", "y from"],
          ["yMax", "y up to"],
        ];
    const twin = other?.spec.observables?.find((each) => each.name === observable.name);
    return [
      setting.choice(own("rebin"), "Merge bins", [["", "no"], ...divisors([observable, twin ?? observable])], "short"),
      ...limits.map(([limit, label]) => setting.text(own(limit), label, "auto", "short")),
    ];
  });
}

/** @param {Api["ObservableSpec"][]} observables */
function divisors(observables) {
  const bins = observables.flatMap(({ axes }) => axes ?? []).map((axis) => axis.bins ?? (axis.edges?.length ?? 1) - 1);
  const factors = Array.from({ length: Math.min(...bins) - 1 }, (_, index) => index + 2);
  return factors.filter((factor) => bins.every((count) => count % factor === 0)).map(String);
}
