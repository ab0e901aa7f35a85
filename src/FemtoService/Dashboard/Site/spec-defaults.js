import { pruned } from "./request-form.js";

/** What the service fills in, by its path with the indices left out. */
const DEFAULTS = new Map(
  Object.entries({
    "multiplicity.species": ["pi+", "pi-"],
    "particles.species": ["pi+"],
    classes: [],
    variations: [],
    conditioning: "multiplicity",
    productCounters: false,
    "mixing.scheme": "ring",
    "mixing.depth": 10,
    "mixing.minEvents": 20,
    "observables.weight": "none",
    "observables.addConjugate": false,
    "observables.axes.min": 0,
    "observables.slices.variable": "kT",
  }).map(([path, value]) => [path, JSON.stringify(value)]),
);

/** @type {(value: unknown, path: string) => unknown} */
function withoutDefaults(value, path) {
  if (DEFAULTS.get(path) === JSON.stringify(value)) return null;
  if (Array.isArray(value)) return value.map((item) => withoutDefaults(item, path));
  if (typeof value !== "object" || value === null) return value;
  const names = Object.keys(value).sort();
  return Object.fromEntries(names.map((name) => [name, withoutDefaults(Object(value)[name], `${path}.${name}`)]));
}

/**
 * A text that is the same for two values of a spec's field if they mean the same, whether or not defaults are filled in.
 * @type {(value: unknown, path: string) => string}
 */
export const meaning = (value, path) => JSON.stringify(pruned({ value: withoutDefaults(value, path) }));
