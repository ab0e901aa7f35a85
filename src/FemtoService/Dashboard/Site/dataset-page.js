import { get, post, withQuery } from "./api.js";
import { card, count, facts, fold, h, link, size, table } from "./dom.js";
import { importFields } from "./import-fields.js";
import { jobHeading, jobTable, mayChange } from "./jobs.js";
import { isUnfinished, progressCard } from "./progress.js";
import { RequestForm } from "./request-form.js";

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
    !isReady && dataset.importOptions && mayChange(dataset, visit.me) && retryCard(dataset, catalog, visit),
    h("div", "columns", card("Summary", summary(dataset)), isReady && card("Species", species(dataset, catalog))),
    analyses.total > 0 && card("Its analyses", jobTable("analyses", analyses.items), more),
  ];
}

/** @param {Api["Dataset"]} dataset */
function summary(dataset) {
  const { events, tracks, vertexZ, files } = dataset;
  /** @type {(options: object | null) => string} */
  const listed = (options) =>
    Object.entries(options ?? {})
      .flatMap(([name, value]) => (value === null ? [] : `${name} ${value}`))
      .join(", ");
  const named = files.map((file) => `${file.name ?? "upload"} (${size(file.bytes)})`).join(", ");
  return facts({
    Events: count(events),
    Tracks: events ? `${count(tracks)}, or ${((tracks ?? 0) / events).toFixed(1)} per event` : "",
    Format: dataset.format,
    "Vertex z": vertexZ && `${vertexZ.min} to ${vertexZ.max} cm, in ${count(vertexZ.events)} events`,
    Files: files.length > 3 ? fold(`${files.length} files`, named) : named,
    Options: listed(dataset.importOptions),
    Simulation: listed(dataset.simulation),
    "SHA-256": dataset.sha256,
    Id: dataset.id,
  });
}

/** @param {Api["Dataset"]} dataset @param {Api["Catalog"]} catalog */
function species(dataset, catalog) {
  return table(
    ["Name", "PDG id", "Tracks", "Per event"],
    dataset.species.map(({ pdg, tracks }) => [
      catalog.species.find((known) => known.pdg === pdg)?.name,
      String(pdg),
      count(tracks),
      String(Number((tracks / (dataset.events ?? 1)).toPrecision(3))),
    ]),
  );
}

/** @param {Api["Dataset"]} dataset @param {Api["Catalog"]} catalog @param {Visit} visit */
function retryCard(dataset, catalog, visit) {
  const form = new RequestForm({ ...dataset.importOptions });
  const retry = () => post(withQuery(`datasets/${dataset.id}/import`, form.request)).then(visit.reload);
  return card(
    "Read it with other options",
    h("p", "soft", "The file is kept, so nothing is uploaded again."),
    form.element("Import again", retry, importFields(form, catalog)),
  );
}
