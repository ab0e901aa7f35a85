import { curl, download, fetchFile, save, withQuery } from "./api.js";
import { action, fill, fold, h } from "./dom.js";
import { livePart } from "./live-part.js";

/**
 * @typedef {object} Source The numbers of one series.
 * @property {string} label
 * @property {string} path
 * @property {Parameters<typeof withQuery>[1]} query
 * @property {string[]} [formats] If it does not come in all of them.
 * @property {boolean} [hasCorrelations] Whether a covariance and replicas lie below its path.
 *
 * @typedef {object} Picture
 * @property {string} path
 * @property {Source["query"]} query
 * @property {boolean} [keepsTitle] Whether it cannot be drawn bare.
 *
 * @typedef {{ plot: Picture, sources: Source[] }} Shown
 */

const FORMATS = [
  ["csv", "CSV"],
  ["root", "ROOT"],
  ["yoda", "YODA"],
  ["hepdata", "HEPData"],
  ["json", "JSON"],
];

const CORRELATIONS = [
  ["csv", "Covariance", "/covariance"],
  ["csv", "Replicas", "/replicas"],
];

const WIDTH_OF_ONE_PANEL = 800;
const MOST_ROWS = 4;

/**
 * A plot, which the service draws, with its downloads and the curl lines for the same.
 * @param {string} description
 * @param {Visit} visit
 * @param {() => Shown} shown
 * @param {(redraw: () => void) => Child[]} controls
 */
export function plotCard(description, visit, shown, controls) {
  const [files, outlet, lines] = [h("div", "files soft"), h("div", ""), h("pre", "")];
  const image = h("img", { alt: description });
  visit.signal.addEventListener("abort", () => URL.revokeObjectURL(image.src));

  /** @param {Source} source */
  const sourceRow = ({ label, path, query, formats, hasCorrelations }) => {
    const own = FORMATS.filter(([format]) => formats?.includes(format) ?? true);
    const offered = [...own, ...(hasCorrelations ? CORRELATIONS : [])];
    const buttons = offered.map(([format, text, below = ""]) => {
      const button = action(text, outlet, () => download(withQuery(path + below, { ...query, format })), "link");
      button.ariaLabel = `${text} of ${label}`;
      return button;
    });
    return h("div", "row", h("span", "", `${label}:`), ...buttons);
  };

  /** @param {Picture} plot @param {() => void} saveShown */
  const pictureRow = ({ path, query, keepsTitle }, saveShown) => {
    /** @type {(text: string, options: Source["query"]) => HTMLElement} */
    const button = (text, options) =>
      action(text, outlet, () => download(withQuery(path, { ...query, ...options })), "link");
    return h(
      "div",
      "row",
      h("span", "", "Plot:"),
      action("SVG", outlet, async () => saveShown(), "link"),
      button("PNG", { format: "png" }),
      button("PDF", { format: "pdf" }),
      !keepsTitle && button("PDF without title and warnings", { format: "pdf", bare: "true" }),
    );
  };

  // Several panels side by side would be too small in half of the page.
  image.onload = () => element.classList.toggle("wide", image.naturalWidth > WIDTH_OF_ONE_PANEL);

  const { element: frame, refresh: redraw } = livePart("plot", visit, async (signal) => {
    const { plot, sources } = shown();
    const numbers = sources.map(({ path, query }) => curl(withQuery(path, query), visit.me));
    const svg = withQuery(plot.path, { ...plot.query, format: "svg" });
    fill(lines, ["# The numbers", ...numbers, "# The plot", curl(svg, visit.me, " -o plot.svg")].join("\n"));
    const { blob, name } = await fetchFile(svg, signal);
    URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(blob);
    const rows = sources.map(sourceRow);
    const listed = rows.length > MOST_ROWS ? [fold(`The numbers of ${rows.length} series`, ...rows)] : rows;
    fill(
      files,
      pictureRow(plot, () => save(blob, name)),
      ...listed,
    );
    return [image];
  });

  const element = h(
    "section",
    { className: "card", ariaLabel: description },
    frame,
    h("div", "fields", ...controls(redraw)),
    files,
    outlet,
    fold("curl", lines),
  );
  return { element, redraw };
}
