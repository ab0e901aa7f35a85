import { fold, h } from "./dom.js";
import { asNumber, listOf, NUMBER, TEXT } from "./request-form.js";

/** @typedef {import("./request-form.js").RequestForm<Api["AnalysisRequest"]>} Form */

/**
 * Ranges as "2-10, 11-" or "20 to 160". An end that is left out is open.
 * @type {(separator: string) => import("./request-form.js").Notation}
 */
export const ranges = (separator) =>
  listOf({
    read(text) {
      const ends = text.replace("–", "-").split(separator.trim());
      const [min, max] = [ends[0], ends.slice(ends.length > 1 ? 1 : 0).join(separator)];
      return { min: min.trim() ? asNumber(min) : null, max: max.trim() ? asNumber(max) : null };
    },
    write: (/** @type {Api["Interval"]} */ { min, max }) => `${min ?? ""}${separator}${max ?? ""}`,
  });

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
    azimuth: [form.text(`${path}.azimuth`, "Azimuth (degrees)", ranges(" to "), { placeholder: "such as 20 to 160" })],
    mass: [form.number(`${path}.mass`, "Mass (GeV)")],
  });
  /** @type {(isCommon: boolean) => HTMLElement} */
  const part = (isCommon) => row(...fields.flatMap(([name, each]) => (common.includes(name) === isCommon ? each : [])));
  return [part(true), foldUnlessSet("More cuts", part(false))];
}

/**
 * A setting that is in force is never out of sight.
 * @param {string} summary @param {...HTMLElement} children
 */
export function foldUnlessSet(summary, ...children) {
  const details = fold(summary, ...children);
  details.open =
    [...details.querySelectorAll("input")].some((input) => input.value) ||
    [...details.querySelectorAll("select")].some((select) => select.selectedIndex > 0);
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
