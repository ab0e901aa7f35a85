/** @type {Api["Projection"][]} */
export const PROJECTIONS = ["out", "side", "long"];

/** @type {(axis: Api["AxisSpec"]) => number} */
const binCount = (axis) => axis.bins ?? (axis.edges?.length ?? 1) - 1;

/**
 * The numbers of bins that can be merged in all of these.
 * @param {Api["ObservableSpec"][]} observables
 */
export function divisors(observables) {
  const bins = observables.flatMap(({ axes }) => axes ?? []).map(binCount);
  const factors = Array.from({ length: Math.min(...bins) - 1 }, (_, index) => index + 2);
  return factors.filter((factor) => bins.every((count) => count % factor === 0)).map(String);
}

/** @type {(observable: Api["ObservableSpec"]) => import("./controls.js").Choice[]} */
export function sliceChoices({ slices }) {
  if (!slices) return [];

  const [count, min] = [binCount(slices), slices.min ?? 0];
  /** @type {(index: number) => number} */
  const edge = (index) =>
    Number((slices.edges?.[index] ?? min + (((slices.max ?? 0) - min) * index) / count).toPrecision(6));
  return Array.from({ length: count }, (_, index) => [
    `${index}`,
    `${slices.variable} ${edge(index)}–${edge(index + 1)} GeV`,
  ]);
}
