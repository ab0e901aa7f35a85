import { fold, foldedCard, h } from "./dom.js";
import { byColumn, listOf, NUMBER, range, TEXT } from "./notations.js";
import { presetIn } from "./preset-picker.js";
import { valueAt } from "./request-form.js";
import { meaning } from "./spec-defaults.js";

/** @typedef {import("./request-form.js").RequestForm<Api["AnalysisRequest"]>} Form */

/** @type {(...fields: Child[]) => HTMLElement} */
export const row = (...fields) => h("div", "fields", ...fields);

/** @type {(legend: string, ...children: Child[]) => HTMLElement} */
export const group = (legend, ...children) => h("fieldset", "", h("legend", "", legend), ...children);

/** @type {(text: string) => HTMLElement} */
export const hint = (text) => h("p", "soft", text);

/** @param {Form} form @param {string} path @param {string[]} common Those that are shown without unfolding. */
export function selection(form, path, common) {
  /** @type {(name: string, symbol: string, unit?: string) => HTMLElement[]} */
  const cut = (name, symbol, unit = "") =>
    ["min", "max"].map((end) => form.number(`${path}.${name}.${end}`, `${symbol} ${end}${unit}`));
  const fields = Object.entries({
    species: [form.text(`${path}.species`, "Species", listOf(TEXT))],
    pt: cut("pt", "pT", " (GeV)"),
    eta: cut("eta", "η"),
    rapidity: cut("rapidity", "y"),
    azimuth: [
      form.text(`${path}.azimuth`, "Azimuth (degrees)", listOf(range(" to ")), { placeholder: "such as 20 to 160" }),
    ],
    mass: [form.number(`${path}.mass`, "Mass (GeV)")],
    cuts: [columnCuts(form, `${path}.cuts`, "Cuts on track columns", "dca: -0.2 to 0.2; hits: 70 to")],
  });
  /** @type {(isCommon: boolean) => HTMLElement} */
  const part = (isCommon) => row(...fields.flatMap(([name, each]) => (common.includes(name) === isCommon ? each : [])));
  return [part(true), foldUnlessSet("More cuts", part(false))];
}

/** @param {Form} form @param {string} path @param {string} label @param {string} example */
export function columnCuts(form, path, label, example) {
  return form.text(path, label, byColumn(range(" to ")), { width: "long", placeholder: `such as ${example}` });
}

/**
 * A selection of tracks that are correlated, which alone can have weights.
 * @param {Form} form @param {string} path
 */
export function weightedSelection(form, path) {
  const [table, numbers] = [`${path}.efficiency`, listOf(NUMBER)];
  return [
    ...selection(form, path, ["species"]),
    foldUnlessSet(
      "Weights and efficiency",
      hint("A track counts as its weight over its efficiency. The table must cover every selected track."),
      row(
        form.text(`${path}.trackWeight`, "Weight column", TEXT),
        form.text(`${table}.pt`, "Edges in pT (GeV)", numbers, { placeholder: "such as 0.15, 0.3, 4" }),
        form.text(`${table}.eta`, "Edges in η", numbers, { placeholder: "such as -0.8, 0, 0.8" }),
        form.text(`${table}.values`, "Efficiencies, a row for each bin in pT", listOf(numbers, ";"), {
          width: "long",
          placeholder: "such as 0.5, 0.55; 0.8, 0.82",
        }),
      ),
    ),
  ];
}

/**
 * A setting that is in force is never out of sight.
 * @param {string} summary @param {...Child} children
 */
export function foldUnlessSet(summary, ...children) {
  const details = fold(summary, ...children);
  details.open =
    [...details.querySelectorAll("input")].some((input) => (input.type === "checkbox" ? input.checked : input.value)) ||
    [...details.querySelectorAll("select")].some((select) => select.selectedIndex > 0);
  return details;
}

/**
 * Whether a field has neither the default nor what the chosen preset gives it.
 * @param {Form} form @param {string} path
 */
export function isUnusual({ request }, path) {
  return meaning(valueAt(request, path), path) !== meaning(valueAt(presetIn(request), path), path);
}

/**
 * A part of the form, folded away unless one of its fields is unusual.
 * @param {Form} form @param {string[]} paths Its fields.
 * @param {string} title @param {string} about @param {...Child} children
 */
export function section(form, paths, title, about, ...children) {
  const details = foldedCard(title, about, ...children);
  details.open = paths.some((path) => isUnusual(form, path));
  return details;
}

/** @param {Form} form @param {string} path @param {Api["AxisName"]} axis */
export function bins(form, path, axis, example = "0, 0.1, 0.3") {
  const [symbol, unit] = [axis.symbol.replace(/_\{(.*)\}/, "$1"), axis.unit ? ` (${axis.unit})` : ""];
  const equal = [
    form.number(`${path}.bins`, `${symbol} bins`),
    form.number(`${path}.min`, `From${unit}`),
    form.number(`${path}.max`, `To${unit}`),
  ];
  const edges = form.text(`${path}.edges`, "Or edges", listOf(NUMBER), { placeholder: `such as ${example}` });
  edges.oninput = () => {
    const isReplaced = Boolean(edges.querySelector("input")?.value.trim());
    for (const field of equal) field.querySelector("input")?.toggleAttribute("disabled", isReplaced);
  };
  edges.dispatchEvent(new Event("input"));
  return [...equal, edges];
}
