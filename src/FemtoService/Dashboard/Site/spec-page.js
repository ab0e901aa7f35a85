import { get, post } from "./api.js";
import { labeled, latestOnly } from "./controls.js";
import { card, count, duration, failure, fill, fold, h, size, warning } from "./dom.js";
import { additionsFor, withCopies } from "./needed-columns.js";
import { pruned, RequestForm } from "./request-form.js";
import { specCards } from "./spec-fields.js";

/** @typedef {Api["AnalysisRequest"]} Spec */

/** @param {Visit} visit */
export async function specPage(visit) {
  const [catalog, datasets] = /** @type {[Api["Catalog"], Api["DatasetPage"]]} */ (
    await Promise.all([get("catalog", visit.signal), get("datasets?status=succeeded", visit.signal)])
  );
  const from = visit.query.get("from");
  const spec = from ? await earlierSpec(from, visit) : await freshSpec(visit.query.get("dataset"), visit);
  const [cards, forecast] = [h("div", ""), h("div", { role: "status" })];
  const json = h("textarea", { rows: 16, spellcheck: false });
  const next = latestOnly(visit.signal);
  const form = new RequestForm(spec, () => {
    json.value = JSON.stringify(toRequest(form.request), null, 2);
    json.setCustomValidity("");
    const signal = next();
    setTimeout(() => signal.aborted || check(form, forecast, signal), 400);
  });
  const redraw = () => {
    fill(cards, ...specCards(form, catalog, datasets.items, redraw));
    form.onChange();
  };
  json.onchange = () => {
    const before = form.request;
    try {
      form.request = { ...JSON.parse(json.value) };
      redraw();
    } catch (error) {
      next();
      form.request = before;
      json.setCustomValidity(`This is not a valid spec: ${error instanceof Error ? error.message : error}`);
      fill(form.outlet, failure(json.validationMessage));
    }
  };
  const submit = async () => {
    if (json.validationMessage) throw new Error(json.validationMessage);
    next();
    const request = toRequest(form.request);
    const complete = await withCopies(request, await additionsFor(request));
    const analysis = /** @type {Api["Analysis"]} */ (await post("analyses", complete));
    location.hash = `#/analyses/${analysis.id}`;
  };
  redraw();
  const editor = labeled("The spec as JSON. Saved as a file, it also works with 'femto run --spec'.", json, "whole");
  const element = form.element("Run analysis", submit, cards, card("The whole spec", fold("Edit as JSON", editor)));
  form.outlet.before(forecast);
  element.lastElementChild?.classList.add("card", "submit");
  return [h("h1", "", from ? "Run again with changes" : "New analysis"), element];
}

/** @type {(id: string, visit: Visit) => Promise<Spec>} */
async function earlierSpec(id, visit) {
  const { spec, name } = /** @type {Api["Analysis"]} */ (await get(`analyses/${encodeURIComponent(id)}`, visit.signal));
  return {
    ...spec,
    name: `${name
      .replace(/ \(changed\)$/, "")
      .slice(0, 190)
      .toWellFormed()} (changed)`,
  };
}

/** @type {(id: string | null, visit: Visit) => Promise<Spec>} */
async function freshSpec(id, visit) {
  const dataset = id
    ? /** @type {Api["Dataset"]} */ (await get(`datasets/${encodeURIComponent(id)}`, visit.signal))
    : null;
  const lacksPions = dataset?.species.length && !dataset.species.some(({ pdg }) => pdg === 211);
  return {
    name: dataset?.name,
    datasetIds: dataset ? [dataset.id] : [],
    multiplicity: { species: lacksPions ? ["charged"] : ["pi+", "pi-"] },
    particles: { species: [lacksPions ? "positive" : "pi+"] },
    observables: [
      { name: "pairs", variable: "q" },
      { name: "triplets", variable: "ghpAverage" },
    ],
  };
}

/**
 * The form keeps equal bins while edges replace them, so that clearing the edges brings them back.
 * @param {Spec} spec
 */
function toRequest(spec) {
  const request = pruned(spec);
  for (const observable of request.observables ?? []) {
    observable.axes &&= observable.axes.map(oneWay);
    observable.slices &&= ifGiven(observable.slices);
  }
  if (request.mixing?.vertexZ) request.mixing.vertexZ = ifGiven(request.mixing.vertexZ);
  return pruned(request);
}

/** @type {<T extends Api["AxisSpec"]>(axis: T) => T} */
const oneWay = (axis) => (axis.edges ? { ...axis, bins: null, min: null, max: null } : axis);

/** @type {<T extends Api["AxisSpec"]>(axis: T) => T | undefined} */
const ifGiven = (axis) => ((axis.edges ?? axis.bins ?? axis.max ?? null) === null ? undefined : oneWay(axis));

/** @param {RequestForm<Spec>} form @param {HTMLElement} forecast @param {AbortSignal} signal */
async function check(form, forecast, signal) {
  try {
    /** @type {Api["AnalysisValidation"]} */
    const { spec, estimate, warnings } = await post("analyses/validate", toRequest(form.request), signal);
    form.showFaults(null);
    form.showDefaults(spec);
    const cost =
      estimate &&
      `${count(estimate.events)} events will take about ${duration(estimate.seconds)}, and store ${size(estimate.storageBytes)}.`;
    fill(forecast, ...warnings.map(warning), cost && h("p", "soft", cost));
  } catch (error) {
    const additions = await additionsFor(toRequest(form.request), signal);
    if (signal.aborted) return;
    const notes = additions.map(
      ({ dataset, names }) => `The analysis will run on a copy of "${dataset.name}" that keeps ${names.join(", ")}.`,
    );
    fill(forecast, ...notes.map((note) => h("p", "soft", note)));
    form.showFaults(additions.length ? null : error);
  }
}
