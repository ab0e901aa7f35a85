import { get } from "./api.js";
import { remember, settings } from "./controls.js";
import { h, link, moment } from "./dom.js";
import { observableCard } from "./observable-card.js";
import { rangePicker } from "./range-picker.js";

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
    const traits = { order, hasCumulant: order > 1 && observable.weight !== "charge", isMap: axes.length === 2 };
    const canShow =
      !(overlay.corrections && !traits.hasCumulant) && !(traits.isMap && (overlay.corrections || overlay.other));
    return canShow ? observableCard(analysis, observable, traits, overlay, visit) : [];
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
    !overlay.corrections &&
      setting.choice("correction", "Triplets", [
        ["", "internal K₃"],
        ["shape", "shape K₃, as fitted"],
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
