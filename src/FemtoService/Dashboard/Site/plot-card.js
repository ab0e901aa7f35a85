import { curl, download, fetchFile, save, withQuery } from "./api.js";
import { action, fill, fold, h } from "./dom.js";
import { livePart } from "./live-part.js";

/**
 * @typedef {object} Source The numbers of one series.
 * @property {string} label
 * @property {string} path
 * @property {Parameters<typeof withQuery>[1]} query
 * @property {boolean} [isJsonOnly]
 * @property {boolean} [hasCorrelations] Whether a covariance and replicas lie below its path.
 *
 * @typedef {{ plot: string, sources: Source[] }} Shown
 */

const FORMATS = [
  ["csv", "CSV"],
  ["yoda", "YODA"],
  ["hepdata", "HEPData"],
  ["json", "JSON"],
];

const CORRELATIONS = [
  ["csv", "Covariance", "/covariance"],
  ["csv", "Replicas", "/replicas"],
];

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
  const sourceRow = ({ label, path, query, isJsonOnly, hasCorrelations }) => {
    const offered = isJsonOnly ? [["", "JSON"]] : [...FORMATS, ...(hasCorrelations ? CORRELATIONS : [])];
    const buttons = offered.map(([format, text, below = ""]) => {
      const button = action(text, outlet, () => download(withQuery(path + below, { ...query, format })), "link");
      button.ariaLabel = `${text} of ${label}`;
      return button;
    });
    return h("div", "row", h("span", "", `${label}:`), ...buttons);
  };

  const { element: frame, refresh: redraw } = livePart("plot", visit, async (signal) => {
    const { plot, sources } = shown();
    const numbers = sources.map(({ path, query }) => curl(withQuery(path, query), visit.me));
    fill(lines, ["# The numbers", ...numbers, "# The plot", curl(plot, visit.me, " -o plot.svg")].join("\n"));
    const { blob, name } = await fetchFile(plot, signal);
    URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(blob);
    const svg = action("SVG", outlet, async () => save(blob, name), "link");
    const png = action("PNG", outlet, async () => save(await asPng(image), name.replace(/svg$/, "png")), "link");
    fill(files, h("div", "row", h("span", "", "Plot:"), svg, png), ...sources.map(sourceRow));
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

/** @type {(image: HTMLImageElement) => Promise<Blob>} */
async function asPng(image) {
  await image.decode();
  const canvas = new OffscreenCanvas(3 * image.naturalWidth, 3 * image.naturalHeight);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
