import { curl, download, get, withQuery } from "./api.js";
import { classPicker } from "./class-picker.js";
import { action, card, count, duration, facts, fill, h, link } from "./dom.js";
import { compareTab, correctionsTab, cumulantsTab } from "./explorer.js";
import { figuresTab } from "./figures.js";
import { fitsTab } from "./fits.js";
import { datasetLinks, jobHeading } from "./jobs.js";
import { observablesOf } from "./observables.js";
import { isUnfinished, progressCard } from "./progress.js";
import { pruned } from "./request-form.js";
import { table } from "./table.js";

/** @type {[path: string, title: string, show: (analysis: Api["Analysis"], visit: Visit) => Promise<Child[]> | Child[]][]} */
const TABS = [
  ["", "Cumulants", cumulantsTab],
  ["corrections", "Corrections", correctionsTab],
  ["fits", "Fits and radii", fitsTab],
  ["figures", "Figures 1–3", figuresTab],
  ["compare", "Compare", compareTab],
  [
    "downloads",
    "Spec and downloads",
    async (analysis, visit) => [
      h("div", "columns", specCard(analysis), await downloadsCard(analysis, visit), cutFlowCard(analysis)),
    ],
  ],
];

/** @param {string} id @param {string} tab @param {Visit} visit */
export async function analysisPage(id, tab, visit) {
  const analysis = /** @type {Api["Analysis"]} */ (await get(`analyses/${id}`, visit.signal));
  const summary =
    analysis.eventsAnalyzed === null ? "Analysis" : `Analysis of ${count(analysis.eventsAnalyzed)} events`;
  const heading = jobHeading(
    "analyses",
    analysis,
    visit,
    summary,
    link(`#/new?from=${id}`, "Run again with changes", "button"),
  );
  if (analysis.status !== "succeeded") {
    return [
      ...heading,
      isUnfinished(analysis) && progressCard(`analyses/${id}`, "Counting", visit),
      specCard(analysis),
      cutFlowCard(analysis),
    ];
  }

  const show = TABS.find(([path]) => path === tab)?.[2];
  if (!show) throw new Error("There is no such page.");
  const tabs = TABS.map(([path, title]) =>
    h("a", { href: `#/analyses/${id}${path && `/${path}`}`, ariaCurrent: path === tab ? "page" : null }, title),
  );
  for (const anchor of ["", "corrections"].includes(tab) ? tabs.slice(0, 2) : []) {
    // These two keep the chosen range of N, classes and quantity.
    anchor.onclick = () => {
      anchor.hash = withQuery(
        anchor.hash.split("?")[0],
        Object.fromEntries(["ranges", "eventClasses", "by", "quantity"].map((name) => [name, visit.query.get(name)])),
      );
    };
  }
  return [...heading, h("nav", { className: "tabs", ariaLabel: "Results" }, ...tabs), ...(await show(analysis, visit))];
}

/** @param {Api["Analysis"]} analysis */
function specCard(analysis) {
  const variations = analysis.variationIds.map((id, at) =>
    h("div", "", link(`#/analyses/${id}`, analysis.spec.variations?.[at].name ?? id)),
  );
  return card(
    "Inputs and settings",
    facts({
      Datasets: datasetLinks(analysis),
      Variations: variations.length > 0 && h("div", "", ...variations),
      "Variation of": analysis.variationOf && link(`#/analyses/${analysis.variationOf}`, "the whole analysis"),
      "Events left out": count(analysis.eventsLeftOut),
      "Effective events":
        analysis.spec.eventWeight && analysis.effectiveEvents !== null && count(Math.round(analysis.effectiveEvents)),
      "Counting time": analysis.status === "succeeded" && duration(analysis.countingSeconds),
      Version: analysis.softwareVersion,
      Id: analysis.id,
    }),
    h("pre", { className: "scroll", tabIndex: 0 }, JSON.stringify(pruned(analysis.spec), null, 2)),
  );
}

/** @param {Api["Analysis"]} analysis */
function cutFlowCard({ cutFlow }) {
  const rows = cutFlow.map(({ cut, events, tracks }) => [cut, count(events), count(tracks)]);
  return rows.length > 0 && card("Cut flow", table(["Left after", "Events", "Tracks"], rows));
}

/** @param {Api["Analysis"]} analysis @param {Visit} visit */
async function downloadsCard(analysis, visit) {
  const [{ classColumns }] = await observablesOf(analysis, visit);
  const [outlet, line] = [h("div", ""), h("pre", "")];
  /** @type {(format: Api["ExportFormat"]) => string} */
  const route = (format) =>
    withQuery(`analyses/${analysis.id}/export`, { format, eventClasses: visit.query.get("eventClasses") });
  const showLine = () => fill(line, curl(route("hepdata"), visit.me, " -OJ"));
  /** @type {[Api["ExportFormat"], string][]} */
  const formats = [
    ["hepdata", "HEPData submission"],
    ["root", "ROOT"],
    ["csv", "CSV"],
    ["yoda", "YODA"],
    ["json", "JSON"],
    ["svg", "SVG"],
    ["png", "PNG"],
    ["pdf", "PDF"],
  ];
  return card(
    "The whole analysis",
    h(
      "p",
      "",
      "Each observable over all N and in each class, the correction factors, and the spec: as one ROOT file, or a zip.",
    ),
    classColumns.length > 0 && h("div", "fields", ...classPicker(classColumns, visit, showLine)),
    h("div", "row", ...formats.map(([format, text]) => action(text, outlet, () => download(route(format))))),
    outlet,
    showLine(),
  );
}
