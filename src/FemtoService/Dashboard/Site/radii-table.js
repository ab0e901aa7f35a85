import { h, rounded } from "./dom.js";
import { table } from "./table.js";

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
    ...(sliceVariable ? [`${sliceVariable} (GeV)`, `mean ${sliceVariable}`] : []),
    ...parameters.map(heading),
    "χ²/ndf",
  ];
  const cells = items.map((item) => [
    ...place(item),
    ...(sliceVariable ? [(sliceVariable === "mT" ? item.meanMt : item.meanKt)?.toFixed(3) ?? ""] : []),
    ...(item.parameters?.map(measured) ?? parameters.map(() => "")),
    item.error
      ? "failed"
      : `${item.chiSquare?.toFixed(1)}/${item.degreesOfFreedom}${item.doubtful ? ", doubtful" : ""}`,
  ]);
  const remarks = items.flatMap((item) =>
    (item.error ? [item.error] : item.warnings).map((text) => h("li", "", `N = ${place(item).join(", ")}: ${text}`)),
  );
  return [
    h("p", "soft", formula),
    table(header, cells),
    items.some((item) => item.systematics) && h("p", "soft", "The second errors are systematic."),
    remarks.length > 0 && h("ul", "soft", ...remarks),
  ];
}

/** @type {(fit: Api["Fit"]) => Child[]} */
export function shiftsTable({ parameters, systematics }) {
  if (!systematics) return [];

  /** @type {(values: (number | null)[], marks?: (boolean | null)[]) => string[]} */
  const cells = (values, marks = []) =>
    values.map((value, at) => (value?.toFixed(digitsOf(parameters[at].error)) ?? "none") + (marks[at] ? " *" : ""));
  const rows = systematics.sources.flatMap((source) => [
    ...systematics.variations
      .filter((each) => each.source === source.name)
      .map((each) => [source.name, each.name, ...cells(each.shift, each.significant)]),
    [source.name, "its error", ...cells(source.error)],
  ]);
  rows.push(["All", "in quadrature", ...cells(systematics.total)]);
  return [
    table(["Source", "Variation", ...parameters.map(heading)], rows),
    h("p", "soft", "A * marks the shifts that are significant in Barlow's test."),
  ];
}

/** @type {(error: number) => number} The decimals that show two digits of an error. */
const digitsOf = (error) => (error > 0 ? Math.min(15, Math.max(0, 1 - Math.floor(Math.log10(error)))) : 3);

/** @param {Api["FitParameter"]} parameter */
function heading({ name, unit }) {
  const symbol = name.replace("lambda", "λ").replace(/^radius(.*)/, (_, axis) => `R${axis.toLowerCase()}`);
  return unit ? `${symbol} (${unit})` : symbol;
}

/**
 * A value and its errors, all rounded to two digits of the statistical one. A line can break only before a ±.
 * @param {Api["FitParameter"]} parameter
 */
function measured({ value, error, systematicError, fixed, atBound }) {
  if (fixed || atBound) return `${rounded(value)}, ${fixed ? "fixed" : "at its bound"}`;
  const numbers = systematicError === null ? [value, error] : [value, error, systematicError];
  return numbers.map((number) => number.toFixed(digitsOf(error))).join(" ±\u00a0");
}
