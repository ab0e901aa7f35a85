import { h, rounded, table } from "./dom.js";

/** @type {(...edges: (number | null)[]) => string} */
const span = (...edges) => edges.map(rounded).join(Number(edges[0]) < 0 ? " to " : "–");

/** @param {Api["Radii"]} radii */
export function radiiTable({ items, sliceVariable, formula, by }) {
  const parameters = items.find((item) => item.parameters)?.parameters ?? [];
  /** @type {(item: Api["RadiiItem"]) => string[]} */
  const place = (item) => [
    [...new Set([item.minMultiplicity, item.maxMultiplicity])].join("–"),
    ...item.eventClasses.filter(({ column }) => column === by).map(({ min, max }) => span(min, max)),
    ...(sliceVariable ? [span(item.sliceMin, item.sliceMax)] : []),
  ];
  const header = [
    "N",
    ...(by ? [by] : []),
    ...(sliceVariable ? [`${sliceVariable} (GeV)`] : []),
    ...parameters.map(heading),
    "χ²/ndf",
  ];
  const cells = items.map((item) => [
    ...place(item),
    ...(item.parameters?.map(measured) ?? parameters.map(() => "")),
    item.error
      ? "failed"
      : `${item.chiSquare?.toFixed(1)}/${item.degreesOfFreedom}${item.doubtful ? ", doubtful" : ""}`,
  ]);
  const remarks = items.flatMap((item) =>
    (item.error ? [item.error] : item.warnings).map((text) => h("li", "", `N = ${place(item).join(", ")}: ${text}`)),
  );
  return [h("p", "soft", formula), table(header, cells), remarks.length > 0 && h("ul", "soft", ...remarks)];
}

/** @param {Api["FitParameter"]} parameter */
function heading({ name, unit }) {
  const symbol = name.replace("lambda", "λ").replace(/^radius(.*)/, (_, axis) => `R${axis.toLowerCase()}`);
  return unit ? `${symbol} (${unit})` : symbol;
}

/**
 * A value and its error, both rounded to two digits of the error.
 * @param {Api["FitParameter"]} parameter
 */
function measured({ value, error }) {
  const digits = Math.min(15, Math.max(0, 1 - Math.floor(Math.log10(error))));
  return `${value.toFixed(digits)} ± ${error.toFixed(digits)}`;
}
