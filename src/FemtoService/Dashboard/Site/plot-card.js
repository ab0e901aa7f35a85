import { curl, download, fetchFile, save, withQuery } from "./api.js";
import { latestOnly } from "./controls.js";
import { action, failure, fill, fold, h } from "./dom.js";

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
  const [frame, files, outlet, lines] = [h("div", "plot"), h("div", "soft"), h("div", ""), h("pre", "")];
  const [image, next] = [h("img", { alt: description }), latestOnly(visit.signal)];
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

  const redraw = async () => {
    const [{ plot, sources }, signal] = [shown(), next()];
    frame.ariaBusy = "true";
    const numbers = sources.map(({ path, query }) => curl(withQuery(path, query), visit.me));
    fill(lines, ["# The numbers", ...numbers, "# The plot", curl(plot, visit.me, " -o plot.svg")].join("\n"));
    try {
      const { blob, name } = await fetchFile(plot, signal);
      URL.revokeObjectURL(image.src);
      image.src = URL.createObjectURL(blob);
      const svg = action("SVG", outlet, async () => save(blob, name), "link");
      const png = action("PNG", outlet, async () => save(await asPng(image), name.replace(/svg$/, "png")), "link");
      fill(frame, image);
      fill(files, h("div", "row", h("span", "", "Plot:"), svg, png), ...sources.map(sourceRow));
    } catch (error) {
      if (signal.aborted) return;
      fill(frame, failure(error));
      fill(files);
    }
    frame.ariaBusy = null;
  };

  redraw();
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
