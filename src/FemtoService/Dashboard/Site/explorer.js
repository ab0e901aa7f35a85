import { get } from "./api.js";
import { byPicker, classPicker } from "./class-picker.js";
import { remember, settings } from "./controls.js";
import { differencesCard } from "./differences-card.js";
import { h, link, moment } from "./dom.js";
import { otherAnalyses } from "./job-lookup.js";
import { observableCard } from "./observable-card.js";
import { allowed, observablesOf } from "./observables.js";
import { QUANTITIES } from "./plot-options.js";
import { rangePicker } from "./range-picker.js";

/** @typedef {import("./job-lookup.js").Others} Others */
/** @typedef {{ other?: Api["Analysis"], corrections?: Api["Correction"][] }} Overlay */

/** @type {(analysis: Api["Analysis"], visit: Visit) => Promise<Child[]>} */
export const cumulantsTab = async (analysis, visit) =>
  explore(analysis, await otherAnalyses(analysis, visit), visit, {});

/** @type {(analysis: Api["Analysis"], visit: Visit) => Promise<Child[]>} */
export const correctionsTab = async (analysis, visit) => [
  h(
    "p",
    "soft",
    "The exact correction factors are measured at each N. The Poisson correction assumes F = 1, and the " +
      "N-multinomial one F₂ = N(N−1)/N². Any difference from the exact result is a false signal, largest at low N.",
  ),
  ...(await explore(analysis, await otherAnalyses(analysis, visit), visit, {
    corrections: ["exact", "poisson", "multinomial"],
  })),
];

/** @type {(analysis: Api["Analysis"], visit: Visit) => Promise<Child[]>} */
export async function compareTab(analysis, visit) {
  const others = await otherAnalyses(analysis, visit);
  const candidates = others.items.filter((each) => shared(analysis, each).length);
  const sibling = candidates.find((each) => each.spec.datasetIds.some((id) => analysis.spec.datasetIds.includes(id)));
  const id = visit.query.get("with") || (sibling ?? candidates[0])?.id;
  if (!id) {
    const again = link(`#/new?from=${analysis.id}`, "Run this one again with changes");
    return [
      h(
        "p",
        "card",
        "No other analysis has an observable of the same name and variable. ",
        again,
        ". ",
        others.older(),
      ),
    ];
  }

  remember(visit, { with: id });
  const other = [analysis, ...others.items].find((each) => each.id === id);
  if (!other) throw new Error(`There is no analysis ${id} to compare with.`);
  const choices = candidates.some((each) => each.id === id) ? candidates : [other, ...candidates];
  const picker = settings(visit, visit.reload).choice(
    "with",
    "Compare with",
    choices.map((each) => [each.id, `${each.name} (${moment(each.createdAt)})`]),
    "long",
  );
  picker.querySelector("select")?.setAttribute("autofocus", "");
  const [[controls, plots], differences] = await Promise.all([
    explore(analysis, others, visit, { other }, picker, others.older()),
    differencesCard(analysis, other, visit),
  ]);
  return [controls, differences, plots];
}

/** @type {(analysis: Api["Analysis"], other: Api["Analysis"]) => Api["ObservableSpec"][]} */
const shared = (analysis, other) =>
  (analysis.spec.observables ?? []).filter((own) =>
    other.spec.observables?.some(
      (twin) => twin.name === own.name && twin.variable === own.variable && twin.weight === own.weight,
    ),
  );

/**
 * A density takes no corrections, nor does what was not mixed. Two axes make a color map, which takes no overlay.
 * @type {(observable: Api["ObservableInfo"], overlay: Overlay) => boolean}
 */
const canOverlay = (observable, { corrections, other }) =>
  (corrections ?? []).every((each) => observable.corrections.includes(each)) &&
  !(observable.axes.length === 2 && (corrections || other));

/**
 * @param {Api["Analysis"]} analysis @param {Others} others @param {Visit} visit @param {Overlay} overlay
 * @param {...Child} lead Comes before the other controls.
 */
async function explore(analysis, others, visit, overlay, ...lead) {
  const { spec } = analysis;
  const analyses = overlay.other ? [analysis, overlay.other] : [analysis];
  /** @type {(each: Api["Analysis"]) => Promise<Api["SubsampleFactorsList"]>} */
  const subsamplesOf = (each) => get(`analyses/${each.id}/subsamples`, visit.signal);
  const [lists, infos] = await Promise.all([
    Promise.all(analyses.map(subsamplesOf)),
    Promise.all(analyses.map((each) => observablesOf(each, visit))),
  ]);

  // Each entry is one observable, as each of the analyses has it.
  const shown = shared(analysis, overlay.other ?? analysis)
    .map(({ name }) => infos.flat().filter((info) => info.name === name))
    .filter(([own]) => canOverlay(own, overlay));
  const cards = shown.map((twins) => observableCard(analysis, others, twins, overlay, visit));
  const redraw = () => {
    for (const card of cards) card.redraw();
  };
  const setting = settings(visit, redraw);
  const withCumulant = shown.flat().filter(({ hasCumulant }) => hasCumulant);
  const errors = (withCumulant[0]?.errors ?? []).filter(
    (method, index) => index === 0 || withCumulant.every((info) => info.errors.includes(method)),
  );
  const columns = infos[0][0].classColumns;
  const fixesCount = spec.conditioning === "multiplicityAndCount";
  const controls = h(
    "div",
    "card fields",
    ...lead,
    ...rangePicker(
      lists.flatMap((list) => list.items),
      spec.classes ?? [],
      visit,
      redraw,
    ),
    ...classPicker(columns, visit, redraw),
    byPicker(columns, "Overlay the classes of", "none", visit, redraw),
    ...(fixesCount
      ? [setting.text("minCount", "From n", "any", "short"), setting.text("maxCount", "To n", "any", "short")]
      : []),
    setting.choice("quantity", "Show", [...QUANTITIES, ["cumulant", "κ, per event"]]),
    !overlay.corrections &&
      withCumulant.some(({ order }) => order >= 3) &&
      setting.choice("correction", "K₃ and K₄", [
        ["", "internal"],
        ["shape", "shape, as K₃ is fitted"],
      ]),
    errors.length > 0 && setting.choice("errors", "Errors", allowed(errors)),
    !overlay.corrections &&
      shown.some((twins) => twins.every(({ references }) => references.length > 1)) &&
      setting.choice("reference", "Wave functions against", allowed(["mixed", "siblings"])),
  );
  return [
    controls,
    cards.length
      ? h("div", "plots", ...cards.map((card) => card.element))
      : h("p", "card", "No observable can be shown this way."),
  ];
}
