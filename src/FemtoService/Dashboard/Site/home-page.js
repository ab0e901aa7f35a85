import { get, post, upload } from "./api.js";
import { latestOnly } from "./controls.js";
import { card, fill, fold, h, link, size } from "./dom.js";
import { importFields } from "./import-fields.js";
import { jobTable } from "./jobs.js";
import { listOf, TEXT } from "./notations.js";
import { pruned, RequestForm } from "./request-form.js";

/** @param {Visit} visit */
export async function homePage(visit) {
  /** @param {JobKind} kind */
  const latest = async (kind) => {
    const page = /** @type {Api["DatasetPage"] | Api["AnalysisPage"]} */ (await get(`${kind}?limit=6`, visit.signal));
    const more = page.nextOffset !== null && h("p", "", link(`#/${kind}`, `All ${page.total} ${kind}`));
    return card(`Latest ${kind}`, jobTable(kind, page.items), more);
  };
  const [catalog, ...lists] = await Promise.all([
    /** @type {Promise<Api["Catalog"]>} */ (get("catalog", visit.signal)),
    latest("datasets"),
    latest("analyses"),
  ]);
  const onServer = catalog.importFolders.length ? [serverFilesCard(catalog)] : [];
  const starts = visit.me.role === "reader" ? [] : [uploadCard(catalog, visit), ...onServer, simulationCard()];
  return [
    h("h1", "", "Internal cumulants at fixed multiplicity"),
    h(
      "p",
      "soft",
      "Bring events, choose the tracks and bins, and read K₂ and K₃ with their errors for any range of N.",
    ),
    h("div", "columns", ...starts, ...lists),
  ];
}

/** @param {Api["Catalog"]} catalog @param {Visit} visit */
function uploadCard(catalog, visit) {
  const [state, next] = [h("div", ""), latestOnly(visit.signal)];
  const options = new RequestForm(/** @type {Api["ImportOptions"]} */ ({}));
  /** @param {FileList | null | undefined} list */
  const start = async (list) => {
    const files = [...(list ?? [])];
    if (!files.length) return;
    const bar = h("progress", { max: 1, value: 0, ariaLabel: "Upload" });
    const total = size(files.reduce((bytes, file) => bytes + file.size, 0));
    const signal = next();
    options.showFaults(null);
    fill(state, h("p", "", `Uploading ${total}. Leaving this page stops it.`), bar);
    try {
      const dataset = await upload(files, options.request, (share) => bar.setAttribute("value", String(share)), signal);
      location.hash = `#/datasets/${dataset.id}`;
    } catch (error) {
      picker.value = "";
      if (signal.aborted) return;
      fill(state);
      options.showFaults(error);
    }
  };
  const picker = h("input", { type: "file", multiple: true, ariaLabel: "Event files" });
  picker.onchange = () => start(picker.files);
  const zone = h("div", "drop", h("p", "", h("strong", "", "Drop files here"), ", or"), picker);
  zone.ondragover = () => zone.classList.add("over");
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = (event) => {
    zone.classList.remove("over");
    start(event.dataTransfer?.files);
  };
  const formats =
    "ROOT, Parquet, NumPy, JSON, a table with event, px, py, pz and charge, or a model's own output, such as HepMC, " +
    "OSCAR, UrQMD or AMPT; also compressed or packed. Several files make one dataset.";
  return card(
    "Upload events",
    zone,
    h("p", "soft", formats),
    fold("Import options (set them before you choose files)", importFields(options, catalog)),
    state,
    options.outlet,
  );
}

/** @param {Api["Catalog"]} catalog */
function serverFilesCard(catalog) {
  const form = new RequestForm(/** @type {Api["ServerImportRequest"]} */ ({ paths: [] }));
  const submit = async () => {
    const dataset = /** @type {Api["Dataset"]} */ (await post("datasets/server-files", pruned(form.request)));
    location.hash = `#/datasets/${dataset.id}`;
  };
  const placeholder = `${catalog.importFolders[0]}/**/*.root`;
  const paths = form.text("paths", "Files, folders or patterns", listOf(TEXT), { width: "long", placeholder });
  return card(
    "Or import files from the server",
    h("p", "soft", `They are read where they are, as one dataset. Open folders: ${catalog.importFolders.join(", ")}`),
    form.element(
      "Import",
      submit,
      h("div", "fields", paths),
      fold("Import options", importFields(form, catalog, "options.")),
    ),
  );
}

function simulationCard() {
  /** @type {Api["SimulationRequest"]} */
  const request = { model: "boseEinstein", events: 20000, meanMultiplicity: 30, radius: 1, seed: 1 };
  const form = new RequestForm(request, () => {
    radius.hidden = request.model !== "boseEinstein" && request.model !== "gaussianSource";
    source.hidden = request.model !== "gaussianSource";
  });
  const radius = form.number("radius", "Radius (fm)");
  const source = h(
    "div",
    { className: "fields", hidden: true },
    form.number("radiusLong", "Along z (fm)"),
    form.number("lifetime", "Lifetime (fm/c)"),
    form.number("flow", "Flow"),
  );
  const submit = async () => {
    const shown = source.hidden ? { ...request, radiusLong: null, lifetime: null, flow: null } : request;
    const dataset = /** @type {Api["Dataset"]} */ (await post("datasets/simulated", pruned(shown)));
    location.hash = `#/datasets/${dataset.id}`;
  };
  const model = form.choice(
    "model",
    "Sample",
    [
      ["boseEinstein", "Bose-Einstein pions: a peak at low Q"],
      ["gaussianSource", "A Gaussian source, with emission points"],
      ["clusters", "Clusters: a true three-particle signal"],
      ["uncorrelated", "Uncorrelated pions: K is zero"],
    ],
    "long",
  );
  const numbers = [
    form.number("events", "Events"),
    form.number("meanMultiplicity", "Mean N"),
    form.number("seed", "Seed"),
  ];
  return card(
    "Or simulate a sample",
    form.element("Simulate", submit, h("div", "fields", model), h("div", "fields", ...numbers, radius), source),
  );
}
