import { get } from "./api.js";
import { rounded } from "./dom.js";

/** @typedef {import("./controls.js").Choice} Choice */

/** @type {Record<string, string>} */
const LABELS = {
  gaussian: "Gaussian",
  levy: "Lévy",
  gamow: "Gamow",
  productCounters: "product counters",
  poisson: "√counts",
  mixed: "mixed events",
  siblings: "the siblings",
};

/**
 * What the service says can be asked of each observable.
 * @param {Api["Analysis"]} analysis @param {Visit} visit
 */
export async function observablesOf(analysis, visit) {
  const list = /** @type {Api["ObservableInfoList"]} */ (
    await get(`analyses/${analysis.id}/observables`, visit.signal)
  );
  return list.items;
}

/**
 * The values that an option can take. The first is the default, which stays out of the address.
 * @type {(values: string[]) => Choice[]}
 */
export const allowed = (values) => values.map((value, index) => [index ? value : "", LABELS[value] ?? value]);

/**
 * The numbers of bins that can be merged in all of these.
 * @type {(observables: Api["ObservableInfo"][]) => Choice[]}
 */
export const rebinChoices = (observables) => [
  ["", "no"],
  ...observables[0].rebins
    .filter((factor) => factor > 1 && observables.every(({ rebins }) => rebins.includes(factor)))
    .map(String),
];

/** @type {(observable: Api["ObservableInfo"]) => Choice[]} */
export function sliceChoices({ sliceVariable, sliceEdges }) {
  const edges = sliceEdges.map(rounded);
  return edges.slice(1).map((high, index) => [`${index}`, `${sliceVariable} ${edges[index]}–${high} GeV`]);
}
