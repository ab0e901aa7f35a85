import { h } from "./dom.js";
import { BINS, byColumn, listOf, NUMBER, range, TEXT } from "./notations.js";
import {
  bins,
  columnCuts,
  foldUnlessSet,
  group,
  hint,
  isUnusual,
  row,
  section,
  selection,
  weightedSelection,
} from "./spec-parts.js";
import { variationsCard } from "./variation-fields.js";

/** @typedef {import("./spec-parts.js").Form} Form */

/**
 * @param {Form} form @param {Api["Catalog"]} catalog
 * @param {() => void} redraw For a change that adds or removes fields.
 */
export function specSections(form, catalog, redraw) {
  /** @type {(change: () => void, focus: string) => () => void} */
  const reshape = (change, focus) => () => {
    change();
    redraw();
    document.getElementsByName(focus)[0]?.focus();
  };
  const classes = form.text("classes", "Classes of N", listOf(range("-")), {
    width: "long",
    placeholder: "such as 2-10, 11-30, 31-",
  });
  return [
    section(
      form,
      ["acceptance", "multiplicity", "particles", "pairCuts", "eventCuts", "eventWeight"],
      "Tracks and events",
      "species, cuts and weights; pions unless you choose others",
      hint(
        "Species are names such as pi+, K- and pbar, PDG ids, or charged, positive and negative. Cuts are [min, max).",
      ),
      group("Acceptance: tracks outside these cuts are ignored", ...selection(form, "acceptance", ["pt", "eta"])),
      group("Multiplicity: the tracks that N counts", ...selection(form, "multiplicity", ["species"])),
      group("Particles: the tracks that are correlated", ...weightedSelection(form, "particles")),
      group("Pairs to reject", pairCuts(form)),
      group("Events", eventFields(form, catalog)),
    ),
    observablesCard(form, catalog, reshape),
    section(
      form,
      ["classes", "mixing", "conditioning", "productCounters"],
      "Multiplicity and mixing",
      "classes of N, vertex z or centrality",
      hint(
        "You can choose any range of N afterward. Neighboring N with too few events are mixed together, but never across the edge of a class, so declare the ranges that you will need.",
      ),
      row(classes),
      mixing(form, reshape),
      foldUnlessSet(
        "Classes in vertex z, centrality or another event column",
        hint("Events are mixed only within their class. Events outside all classes are left out."),
        row(...bins(form, "mixing.vertexZ", { symbol: "z", unit: "cm" }, "-10, 0, 10")),
        row(
          form.text("mixing.columns", "Edges, or equal classes, in event columns", byColumn(BINS), {
            width: "whole",
            placeholder: "such as centrality: 0, 10, 30; psi: 8 from 0 to 3.1416",
          }),
        ),
      ),
    ),
    variationsCard(form, reshape),
  ];
}

/** @param {Form} form @param {Api["Catalog"]} catalog */
function eventFields(form, catalog) {
  return foldUnlessSet(
    "Event cuts and weights",
    hint(`A dataset's page lists its columns. Built in are ${catalog.builtInEventColumns.join(", ")}.`),
    row(
      columnCuts(form, "eventCuts", "Cuts on event columns", "centrality: to 10; trigger: 1 to"),
      form.text("eventWeight", "Event weight column", TEXT),
    ),
  );
}

/** @param {Form} form */
function pairCuts(form) {
  return foldUnlessSet(
    "Close-pair cuts",
    hint("Each cut rejects same-event and mixed pairs alike, and every combination that holds such a pair."),
    group("Too close in momentum", row(form.number("pairCuts.minQ", "Q below (GeV)"))),
    group(
      "Too close in angle and in pT",
      row(
        form.number("pairCuts.openingAngle.degrees", "Angle (°)"),
        form.number("pairCuts.openingAngle.deltaPt", "ΔpT (GeV)"),
      ),
    ),
    group("Within an ellipse in Δη and Δφ*", detectorCut(form, "pairCuts.ellipse")),
    group("Within a box in Δη and Δφ*", detectorCut(form, "pairCuts.box")),
  );
}

/** @param {Form} form @param {string} path */
function detectorCut(form, path) {
  return row(
    form.number(`${path}.deltaEta`, "Δη"),
    form.number(`${path}.deltaPhiRadians`, "Δφ* (radians)"),
    form.number(`${path}.field`, "Field (T)"),
    form.text(`${path}.radii`, "Radii (m)", listOf(NUMBER), { placeholder: "such as 0.8, 1.2, 1.6" }),
    form.flag(`${path}.meanOverRadii`, "Mean Δφ*, not any radius"),
    form.flag(`${path}.likeSignOnly`, "Only like-sign pairs"),
  );
}

/** @param {Form} form @param {string} path */
function smearing(form, path) {
  /** @type {(name: string, symbol: string) => HTMLElement} */
  const resolution = (name, symbol) =>
    row(
      form.number(`${path}.${name}.constant`, `${symbol}: constant`, ""),
      form.number(`${path}.${name}.rising`, "times pT", ""),
      form.number(`${path}.${name}.falling`, "over pT", ""),
    );
  return foldUnlessSet(
    "Momentum resolution, for a simulation",
    hint("The three parts of each standard deviation add in quadrature. A wave function keeps the true momenta."),
    resolution("relativePt", "δpT / pT"),
    resolution("phiRadians", "δφ (radians)"),
    resolution("thetaRadians", "δθ (radians)"),
    row(form.number(`${path}.seed`, "Smearing seed", "")),
  );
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
    // What the new variable does not take would stay in the spec with no field to clear it.
    const dropUnsuited = () => {
      const chosen = catalog.variables.find(({ name }) => name === observable.variable);
      form.set(`${path}.axes`, null);
      if (!chosen?.takesSlices) form.set(`${path}.slices`, null);
      if (!chosen?.takesPartners) form.set(`${path}.partners`, null);
      if (!chosen?.takesWaveFunction) form.set(`${path}.waveFunction`, null);
      if (chosen?.order === 1) form.set(`${path}.addConjugate`, null);
    };
    choice.onchange = reshape(dropUnsuited, `${path}.variable`);
    const remove = reshape(() => observables.splice(index, 1), "add");
    const axes = (variable?.axes ?? []).map((axis, at) => bins(form, `${path}.axes[${at}]`, axis));
    const own = [
      hint("Leave these empty to use the analysis's particles. Otherwise they replace that selection and its cuts."),
      group("Particles for this observable only", ...weightedSelection(form, `${path}.particles`)),
      ...(variable?.takesPartners || observable.partners
        ? [group("Partners: one track of each pair or triplet", ...weightedSelection(form, `${path}.partners`))]
        : []),
      row(form.choice(`${path}.weight`, "Weight", ["none", "charge"], "short")),
    ];
    return group(
      `Observable ${index + 1}`,
      row(form.text(`${path}.name`, "Name", TEXT), choice, ...(axes[0] ?? [])),
      ...axes.slice(1).map((fields) => row(...fields)),
      hint(`A histogram of ${variable?.description}.`),
      (variable?.order !== 1 || !!observable.addConjugate) &&
        row(form.flag(`${path}.addConjugate`, "Add the antiparticles, as π⁻π⁻ to π⁺π⁺")),
      (variable?.takesWaveFunction || !!observable.waveFunction) &&
        row(
          form.choice(
            `${path}.waveFunction`,
            "Wave function, for a model's emission points",
            [
              ["", "none"],
              ["planeWave", "plane waves: Bose-Einstein statistics"],
              ["coulomb", "Coulomb waves, for pairs"],
            ],
            "long",
          ),
        ),
      (variable?.takesSlices || !!observable.slices) &&
        foldUnlessSet(
          "Slices",
          row(
            form.choice(`${path}.slices.variable`, "Slice in", [["", "kT, KT3 or KT4"], "mT"]),
            ...bins(form, `${path}.slices`, { symbol: "Slice", unit: "GeV" }, "0.2, 0.4, 0.7"),
          ),
        ),
      foldUnlessSet("Other particles, a second species, or charge weights", ...own),
      smearing(form, `${path}.smearing`),
      h("p", "", h("button", { type: "button", onclick: remove }, `Remove observable ${index + 1}`)),
    );
  });
  const fresh = observables.length;
  const add = reshape(
    () => observables.push({ name: `observable ${fresh + 1}`, variable: "q" }),
    `observables[${fresh}].name`,
  );
  return section(
    form,
    ["observables"],
    "Observables",
    "variables, bins and slices",
    ...groups,
    h("p", "", h("button", { type: "button", name: "add", onclick: add }, "Add an observable")),
  );
}

/** @param {Form} form @param {Reshape} reshape */
function mixing(form, reshape) {
  const scheme = form.choice("mixing.scheme", "Mixing", ["ring", "buffer", "none"], "short");
  scheme.onchange = reshape(() => {
    Object.assign(form.request.mixing ?? {}, { bufferSize: null, seed: null });
    if (form.request.mixing?.scheme !== "none") return;
    for (const hidden of ["conditioning", "productCounters", "mixing.tailFrom"]) form.set(hidden, null);
  }, "mixing.scheme");
  const [mixes, hasBuffer] = [form.request.mixing?.scheme !== "none", form.request.mixing?.scheme === "buffer"];

  // A preset changes only the scheme. What that leaves set must stay in reach, even if the scheme does not take it.
  /** @type {(applies: boolean, path: string, label: string, width?: string) => Child} */
  const number = (applies, path, label, width) => (applies || isUnusual(form, path)) && form.number(path, label, width);
  const fields = row(
    (mixes || isUnusual(form, "conditioning")) &&
      form.choice("conditioning", "Held fixed", [
        ["multiplicity", "N"],
        ["multiplicityAndCount", "N and n"],
        ["class", "only the class"],
      ]),
    number(mixes, "mixing.minEvents", "Fewest events to mix", ""),
    number(mixes, "mixing.tailFrom", "Mix all N together from", ""),
    scheme,
    number(mixes, "mixing.depth", "Mixing depth"),
    number(hasBuffer, "mixing.bufferSize", "Buffer size"),
    number(hasBuffer, "mixing.seed", "Seed"),
    !hasBuffer &&
      (mixes || isUnusual(form, "productCounters")) &&
      form.flag("productCounters", "Also product-counter errors"),
  );
  const why = "For wave functions. Their siblings are their own reference, and each class of N is taken as a whole.";
  return h("div", "", fields, !mixes && hint(why));
}
