import { get, post, withQuery } from "./api.js";
import { settings } from "./controls.js";
import { card, count, facts, fold, foldedCard, h, link, rounded, size } from "./dom.js";
import { importFields } from "./import-fields.js";
import { importPicker } from "./import-picker.js";
import { jobHeading, jobTable, mayChange, needsChoice } from "./jobs.js";
import { notKept } from "./needed-columns.js";
import { plotCard } from "./plot-card.js";
import { isUnfinished, progressCard } from "./progress.js";
import { RequestForm } from "./request-form.js";
import { table } from "./table.js";

const COMMON_SPECIES = 8;

/** @param {string} id @param {Visit} visit */
export async function datasetPage(id, visit) {
  const [dataset, catalog, analyses] = /** @type {[Api["Dataset"], Api["Catalog"], Api["AnalysisPage"]]} */ (
    await Promise.all(
      [`datasets/${id}`, "catalog", `analyses?datasetId=${id}&limit=10`].map((route) => get(route, visit.signal)),
    )
  );
  const isReady = dataset.status === "succeeded";
  const analyze = isReady && link(`#/new?dataset=${id}`, "Analyze", "button primary");
  const heading = jobHeading("datasets", dataset, visit, "Dataset", analyze);
  if (isUnfinished(dataset)) {
    return [...heading, progressCard(`datasets/${id}`, dataset.simulation ? "Simulating" : "Importing", visit)];
  }

  const more = analyses.nextOffset !== null && h("p", "", link(`#/analyses?datasetId=${id}`, `All ${analyses.total}`));
  return [
    ...heading,
    needsChoice(dataset) && importPicker(dataset, mayChange(dataset, visit.me), visit),
    !isReady && dataset.importOptions && mayChange(dataset, visit.me) && retryCard(dataset, catalog, visit),
    h("div", "columns", card("Summary", summary(dataset)), isReady && card("Species", ...species(dataset, catalog))),
    analyses.total > 0 && card("Its analyses", jobTable("analyses", analyses.items), more),
    isReady && dataset.importOptions && columnsCard(dataset),
    isReady && distributionsCard(dataset, visit),
    isReady && dataset.importOptions && visit.me.role !== "reader" && reimportCard(dataset, catalog),
  ];
}

/** @param {Api["Dataset"]} dataset */
function summary(dataset) {
  const { events, tracks, vertexZ, emissionPoints, files } = dataset;
  /** @type {(options: object | null) => string} */
  const listed = (options) =>
    Object.entries(options ?? {})
      .flatMap(([name, value]) => (value === null ? [] : `${name} ${value}`))
      .join(", ");
  const named = files.map((file) => `${file.path ?? file.name ?? "upload"} (${size(file.bytes)})`).join(", ");
  return facts({
    Events: count(events),
    Tracks: events ? `${count(tracks)}, or ${((tracks ?? 0) / events).toFixed(1)} per event` : "",
    Format: dataset.format,
    "Vertex z": vertexZ && `${vertexZ.min} to ${vertexZ.max} cm, in ${count(vertexZ.events)} events`,
    "Emission points":
      emissionPoints &&
      (emissionPoints.advice === null
        ? `${(100 * emissionPoints.share).toFixed(1)}% of the tracks have one, for an observable's wave function.`
        : fold("None", emissionPoints.advice)),
    Files: files.length > 3 ? fold(`${files.length} files`, named) : named,
    Options: listed(dataset.importOptions),
    Simulation: listed(dataset.simulation),
    "SHA-256": dataset.sha256,
    Id: dataset.id,
  });
}

/** @param {Api["Dataset"]} dataset @param {Api["Catalog"]} catalog */
function species(dataset, catalog) {
  const header = ["Name", "PDG id", "Tracks", "Per event"];
  const rows = dataset.species.map(({ pdg, tracks }) => [
    catalog.species.find((known) => known.pdg === pdg)?.name,
    String(pdg),
    count(tracks),
    String(Number((tracks / (dataset.events ?? 1)).toPrecision(3))),
  ]);
  const rare = rows.slice(COMMON_SPECIES);
  return [
    table(header, rows.slice(0, COMMON_SPECIES)),
    rare.length > 0 && fold(`Rarer species (${rare.length})`, table(header, rare)),
  ];
}

/** @param {Api["Dataset"]} dataset */
function columnsCard(dataset) {
  /** @type {(kept: Api["KeptColumn"][], of: string) => string[][]} */
  const rows = (kept, of) =>
    kept.map(({ name, values, min, max }) => [name, of, count(values), rounded(min), rounded(max)]);
  /** @type {(offered: string[], kept: Api["KeptColumn"][]) => Child} */
  const others = (offered, kept) => {
    const names = notKept(offered, kept);
    return names.length > 30 ? fold(`${names.length} columns`, names.join(", ")) : names.join(", ");
  };
  const kept = [...rows(dataset.trackColumns, "tracks"), ...rows(dataset.eventColumns, "events")];
  return card(
    "Further columns",
    kept.length ? table(["Kept", "Of", "Values", "Lowest", "Highest"], kept) : h("p", "soft", "None is kept."),
    facts({
      "Also offered, of tracks": others(dataset.offeredTrackColumns, dataset.trackColumns),
      "Also offered, of events": others(dataset.offeredEventColumns, dataset.eventColumns),
    }),
  );
}

/** @param {Api["Dataset"]} dataset @param {Visit} visit */
function distributionsCard(dataset, visit) {
  const path = `datasets/${dataset.id}/distributions`;
  const shown = () => {
    const query = { species: visit.query.get("species") };
    return {
      plot: { path: `${path}/plot`, query, keepsTitle: true },
      sources: [{ label: "Histograms", path, query, formats: ["root", "json"] }],
    };
  };
  const { element } = plotCard("Plot of the distributions", visit, shown, (redraw) => [
    settings(visit, redraw).text("species", "Species", "charged"),
  ]);
  element.prepend(h("h2", "", "Distributions"));
  return element;
}

/** @param {Api["Dataset"]} dataset @param {Api["Catalog"]} catalog */
function reimportCard(dataset, catalog) {
  const form = new RequestForm({ ...dataset.importOptions });
  const reimport = async () => {
    // An option that is left out would stay as it was, so a cleared field is sent empty.
    const query = new URLSearchParams(Object.entries(form.request).map(([name, value]) => [name, value ?? ""]));
    const copy = /** @type {Api["Dataset"]} */ (await post(`datasets/${dataset.id}/reimport?${query}`));
    location.hash = `#/datasets/${copy.id}`;
  };
  return foldedCard(
    "Import again, as a new dataset",
    "to keep other columns, for example",
    h("p", "soft", "Nothing is uploaded again, and this dataset stays."),
    form.element("Make a new dataset", reimport, importFields(form, catalog)),
  );
}

/** @param {Api["Dataset"]} dataset @param {Api["Catalog"]} catalog @param {Visit} visit */
function retryCard(dataset, catalog, visit) {
  const form = new RequestForm({ ...dataset.importOptions });
  const retry = () => post(withQuery(`datasets/${dataset.id}/import`, form.request)).then(visit.reload);
  const fields = form.element("Import again", retry, importFields(form, catalog));
  const section = foldedCard("Read it with other options", "nothing is uploaded again", fields);
  section.open = !needsChoice(dataset);
  return section;
}
