import { get, post } from "./api.js";
import { labeled, latestOnly } from "./controls.js";
import { DatasetChoice } from "./dataset-choice.js";
import { card, count, duration, failure, fill, foldedCard, h, size, warning } from "./dom.js";
import { additionsFor, withCopies } from "./needed-columns.js";
import { TEXT } from "./notations.js";
import { presetPicker } from "./preset-picker.js";
import { hasLargeSource, likeliestPreset } from "./presets.js";
import { pruned, RequestForm } from "./request-form.js";
import { specSections } from "./spec-fields.js";
import { row } from "./spec-parts.js";

/** @typedef {Api["AnalysisRequest"]} Spec */

/** @param {Visit} visit */
export async function specPage(visit) {
  const [datasets, from] = [new DatasetChoice(visit), visit.query.get("from")];
  const [catalog, spec] = await Promise.all([
    /** @type {Promise<Api["Catalog"]>} */ (get("catalog", visit.signal)),
    from ? earlierSpec(from, visit) : freshSpec(visit.query.get("dataset"), visit),
    datasets.loadPage(),
  ]);
  await datasets.lookUp(spec.datasetIds ?? []);

  const [cards, forecast] = [h("div", ""), h("div", { className: "live", role: "status" })];
  const json = h("textarea", { name: "json", rows: 16, spellcheck: false });
  const next = latestOnly(visit.signal);
  const form = new RequestForm(spec, () => {
    json.value = JSON.stringify(toRequest(form.request), null, 2);
    json.setCustomValidity("");
    presets.refresh();
    const signal = next();
    forecast.ariaBusy = "true";
    setTimeout(() => signal.aborted || check(form, forecast, signal), 400);
  });
  const stopChecking = () => {
    next();
    forecast.ariaBusy = null;
  };
  const redraw = () => {
    const name = row(form.text("name", "Name", TEXT, { width: "long" }));
    refill(
      cards,
      card("Sample", name, datasets.fields(form)),
      card("What to measure", presets.element),
      ...specSections(form, catalog, redraw),
    );
    form.onChange();
  };
  const presets = presetPicker(form, () => datasets.among(form.request.datasetIds ?? []), redraw);
  json.onchange = async () => {
    const before = form.request;
    try {
      form.request = { ...JSON.parse(json.value) };
      await datasets.lookUp(form.request.datasetIds ?? []);
      redraw();
    } catch (error) {
      stopChecking();
      form.request = before;
      json.setCustomValidity(`This is not a valid spec: ${error instanceof Error ? error.message : error}`);
      fill(form.outlet, failure(json.validationMessage));
    }
  };
  const submit = async () => {
    whole.open ||= Boolean(json.validationMessage);
    if (json.validationMessage) throw new Error(json.validationMessage);
    stopChecking();
    const request = toRequest(form.request);
    const complete = await withCopies(request, await additionsFor(request));
    const analysis = /** @type {Api["Analysis"]} */ (await post("analyses", complete));
    location.hash = `#/analyses/${analysis.id}`;
  };
  redraw();
  const editor = labeled("The spec as JSON. Saved as a file, it also works with 'femto run --spec'.", json, "whole");
  const whole = foldedCard("The whole spec", "as JSON", editor);
  const element = form.element("Run analysis", submit, cards, whole);
  form.outlet.before(forecast);
  element.lastElementChild?.classList.add("card", "submit");
  return [h("h1", "", from ? "Run again with changes" : "New analysis"), element];
}

/**
 * Replaces the fields, and leaves open the folds that were.
 * @param {HTMLElement} parent @param {...Child} children
 */
function refill(parent, ...children) {
  /** @type {(fold: Element) => string} */
  const keyOf = (fold) =>
    `${fold.firstChild?.textContent} ${fold.querySelector(":scope:not(.card) [name]")?.getAttribute("name")}`;
  const open = new Set([...parent.querySelectorAll("details[open]")].map(keyOf));
  for (const fold of fill(parent, ...children).querySelectorAll("details")) fold.open ||= open.has(keyOf(fold));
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
  const sample = dataset ? [dataset] : [];
  const preset = likeliestPreset(sample).spec(hasLargeSource(sample));
  return {
    name: dataset?.name,
    datasetIds: sample.map((each) => each.id),
    ...preset,
    multiplicity: { species: lacksPions ? ["charged"] : ["pi+", "pi-"] },
    particles: { species: [lacksPions ? "positive" : "pi+"], ...preset.particles },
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
  forecast.ariaBusy = null;
}
