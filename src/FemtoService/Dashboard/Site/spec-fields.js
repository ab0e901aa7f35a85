import { card, count, fold, h } from "./dom.js";
import { asNumber, listOf, NUMBER, TEXT } from "./request-form.js";

/** @typedef {import("./request-form.js").RequestForm<Api["AnalysisRequest"]>} Form */

/**
 * Ranges as "2-10, 11-" or "20 to 160". An end that is left out is open.
 * @type {(separator: string) => import("./request-form.js").Notation}
 */
const ranges = (separator) =>
  listOf({
    read(text) {
      const ends = text.replace("–", "-").split(separator.trim());
      const [min, max] = [ends[0], ends.slice(ends.length > 1 ? 1 : 0).join(separator)];
      return { min: min.trim() ? asNumber(min) : null, max: max.trim() ? asNumber(max) : null };
    },
    write: (/** @type {Api["Interval"]} */ { min, max }) => `${min ?? ""}${separator}${max ?? ""}`,
  });

/** @type {(...fields: Child[]) => HTMLElement} */
const row = (...fields) => h("div", "fields", ...fields);

/** @type {(legend: string, ...children: Child[]) => HTMLElement} */
const group = (legend, ...children) => h("fieldset", "", h("legend", "", legend), ...children);

/** @type {(text: string) => HTMLElement} */
const hint = (text) => h("p", "soft", text);

/**
 * @param {Form} form @param {Api["Catalog"]} catalog @param {Api["Dataset"][]} datasets
 * @param {() => void} redraw For a change that adds or removes fields.
 */
export function specCards(form, catalog, datasets, redraw) {
  /** @type {(change: () => void, focus: string) => () => void} */
  const reshape = (change, focus) => () => {
    change();
    redraw();
    document.getElementsByName(focus)[0]?.focus();
  };
  const classes = form.text("classes", "Classes of N", ranges("-"), {
    width: "long",
    placeholder: "such as 2-10, 11-30, 31-",
  });
  return [
    card("Sample", row(form.text("name", "Name", TEXT, { width: "long" })), datasetChoice(form, datasets)),
    card(
      "Tracks",
      hint(
        "Species are names such as pi+, K- and pbar, PDG ids, or charged, positive and negative. Cuts are [min, max).",
      ),
      group("Acceptance: the tracks that exist for this analysis", ...selection(form, "acceptance", ["pt", "eta"])),
      group("Multiplicity: those that N counts", ...selection(form, "multiplicity", ["species"])),
      group("Particles: those that are correlated", ...selection(form, "particles", ["species"])),
    ),
    observablesCard(form, catalog, reshape),
    card(
      "Multiplicity and mixing",
      hint("Any range of N can be read afterward. Rare N are pooled, but never across the edge of a class."),
      row(classes),
      mixing(form, reshape),
    ),
  ];
}

/** @param {Form} form @param {Api["Dataset"][]} datasets */
function datasetChoice(form, datasets) {
  const chosen = () => form.request.datasetIds ?? [];
  /** @param {string} id */
  const box = (id) => {
    const dataset = datasets.find((each) => each.id === id);
    const input = h("input", { type: "checkbox", checked: chosen().includes(id) });
    input.onchange = () =>
      form.set("datasetIds", input.checked ? [...chosen(), id] : chosen().filter((each) => each !== id));
    return h(
      "div",
      "",
      h("label", "", input, dataset ? ` ${dataset.name}, ${count(dataset.events)} events` : ` ${id}`),
    );
  };
  const others = datasets.filter((dataset) => !chosen().includes(dataset.id)).map((dataset) => box(dataset.id));
  return group("Datasets", ...chosen().map(box), others.length > 0 && fold("Add others", ...others));
}

/** @param {Form} form @param {string} path @param {string[]} common Those that are shown without unfolding. */
function selection(form, path, common) {
  /** @type {(name: string, symbol: string, unit?: string) => HTMLElement[]} */
  const cut = (name, symbol, unit = "") =>
    ["min", "max"].map((end) => form.number(`${path}.${name}.${end}`, `${symbol} ${end}${unit}`));
  const fields = Object.entries({
    species: [form.text(`${path}.species`, "Species", listOf(TEXT))],
    pt: cut("pt", "pT", " (GeV)"),
    eta: cut("eta", "η"),
    rapidity: cut("rapidity", "y"),
    azimuth: [form.text(`${path}.azimuth`, "Azimuth (degrees)", ranges(" to "), { placeholder: "such as 20 to 160" })],
    mass: [form.number(`${path}.mass`, "Mass (GeV)")],
  });
  /** @type {(isCommon: boolean) => HTMLElement} */
  const part = (isCommon) => row(...fields.flatMap(([name, each]) => (common.includes(name) === isCommon ? each : [])));
  return [part(true), foldUnlessSet("More cuts", part(false))];
}

/**
 * A setting that is in force is never out of sight.
 * @param {string} summary @param {...HTMLElement} children
 */
function foldUnlessSet(summary, ...children) {
  const details = fold(summary, ...children);
  details.open =
    [...details.querySelectorAll("input")].some((input) => input.value) ||
    [...details.querySelectorAll("select")].some((select) => select.selectedIndex > 0);
  return details;
}

/** @typedef {(change: () => void, focus: string) => () => void} Reshape */

/** @param {Form} form @param {Api["Catalog"]} catalog @param {Reshape} reshape */
function observablesCard(form, catalog, reshape) {
  form.request.observables ??= [];
  const { observables } = form.request;
  const groups = observables.map((observable, index) => {
    const path = `observables[${index}]`;
    const variable = catalog.variables.find(({ name }) => name === observable.variable);
    observable.axes ??= variable?.axes.map((axis) => ({ ...axis.default }));
    const choice = form.choice(
      `${path}.variable`,
      "Variable",
      catalog.variables.map(({ name }) => name),
    );
    choice.onchange = reshape(() => form.set(`${path}.axes`, null), `${path}.variable`);
    const remove = reshape(() => observables.splice(index, 1), "add");
    const own = [
      group(
        "Particles, in place of the analysis's and their cuts",
        ...selection(form, `${path}.particles`, ["species"]),
      ),
      group("Partners, for pairs of two species", ...selection(form, `${path}.partners`, ["species"])),
      row(form.choice(`${path}.weight`, "Weight", ["none", "charge"], "short")),
    ];
    return group(
      `Observable ${index + 1}`,
      row(
        form.text(`${path}.name`, "Name", TEXT),
        choice,
        ...(variable?.axes ?? []).flatMap((axis, at) => bins(form, `${path}.axes[${at}]`, axis)),
      ),
      hint(`Histograms ${variable?.description}.`),
      foldUnlessSet("Its own tracks", ...own),
      h("p", "", h("button", { type: "button", onclick: remove }, `Remove observable ${index + 1}`)),
    );
  });
  const fresh = observables.length;
  const add = reshape(
    () => observables.push({ name: `observable ${fresh + 1}`, variable: "q" }),
    `observables[${fresh}].name`,
  );
  return card(
    "Observables",
    ...groups,
    h("p", "", h("button", { type: "button", name: "add", onclick: add }, "Add an observable")),
  );
}

/** @param {Form} form @param {string} path @param {Api["AxisInfo"]} axis */
function bins(form, path, axis) {
  const [symbol, unit] = [axis.symbol.replace(/_\{(.*)\}/, "$1"), axis.unit ? ` (${axis.unit})` : ""];
  const equal = [
    form.number(`${path}.bins`, `${symbol} bins`),
    form.number(`${path}.min`, `From${unit}`),
    form.number(`${path}.max`, `To${unit}`),
  ];
  const edges = form.text(`${path}.edges`, "Or edges", listOf(NUMBER), { placeholder: "such as 0, 0.1, 0.3" });
  edges.oninput = () => {
    const isReplaced = Boolean(edges.querySelector("input")?.value.trim());
    for (const field of equal) field.querySelector("input")?.toggleAttribute("disabled", isReplaced);
  };
  edges.dispatchEvent(new Event("input"));
  return [...equal, edges];
}

/** @param {Form} form @param {Reshape} reshape */
function mixing(form, reshape) {
  const scheme = form.choice("mixing.scheme", "Scheme", ["ring", "buffer"], "short");
  scheme.onchange = reshape(
    () => Object.assign(form.request.mixing ?? {}, { bufferSize: null, seed: null }),
    "mixing.scheme",
  );
  const hasBuffer = form.request.mixing?.scheme === "buffer";
  return row(
    form.choice("conditioning", "Held fixed", [
      ["multiplicity", "N"],
      ["multiplicityAndCount", "N and n"],
      ["class", "only the class"],
    ]),
    form.number("mixing.minEvents", "Fewest events"),
    form.number("mixing.tailFrom", "Pool N from"),
    scheme,
    form.number("mixing.depth", "Depth"),
    hasBuffer && form.number("mixing.bufferSize", "Buffer size"),
    hasBuffer && form.number("mixing.seed", "Seed"),
    !hasBuffer && form.flag("productCounters", "Also the paper's errors"),
  );
}
