import { h, table } from "./dom.js";

/** @param {Api["Radii"]} radii */
export function radiiTable({ items, sliceVariable, formula }) {
  const parameters = items.find((item) => item.parameters)?.parameters ?? [];
  /** @type {(item: Api["RadiiItem"]) => string[]} */
  const place = (item) => [
    [...new Set([item.minMultiplicity, item.maxMultiplicity])].join("–"),
    ...(sliceVariable ? [[item.sliceMin, item.sliceMax].map((edge) => Number(edge?.toPrecision(6))).join("–")] : []),
  ];
  const header = ["N", ...(sliceVariable ? [`${sliceVariable} (GeV)`] : []), ...parameters.map(heading), "χ²/ndf"];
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
