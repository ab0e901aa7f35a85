import { withQuery } from "./api.js";
import { h } from "./dom.js";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */
/** @typedef {string | [value: string, text: string]} Choice */

let lastId = 0;

/** @param {string} label @param {Control} control @param {string} width */
export function labeled(label, control, width = "") {
  lastId += 1;
  control.id = `field-${lastId}`;
  return h("div", `field ${width}`, h("label", { htmlFor: control.id }, label), control);
}

/**
 * A value that is not among the choices, as from an edited address, is added to them.
 * @param {Choice[]} choices The first is the default.
 * @param {string | null | undefined} value
 */
export function select(choices, value) {
  const pairs = choices.map((choice) => (typeof choice === "string" ? [choice, choice] : choice));
  if (value && !pairs.some(([known]) => known === value)) pairs.push([value, value]);
  return h("select", "", ...pairs.map(([each, text]) => h("option", { value: each, selected: each === value }, text)));
}

/**
 * The two ends of a range, whose choices go in step. Moving one past the other takes that along.
 * @param {HTMLSelectElement} from @param {HTMLSelectElement} to @param {() => void} onChange
 */
export function keepInOrder(from, to, onChange) {
  for (const [moved, other] of [
    [from, to],
    [to, from],
  ]) {
    moved.onchange = () => {
      if (Number(from.value) > Number(to.value)) other.selectedIndex = moved.selectedIndex;
      onChange();
    };
  }
}

/**
 * Writes settings into the address, without leaving the page.
 * @param {Visit} visit
 * @param {Record<string, string>} settings
 */
export function remember(visit, settings) {
  if (visit.signal.aborted) return;
  for (const [name, value] of Object.entries(settings)) visit.query.set(name, value);
  history.replaceState(null, "", withQuery(location.hash.split("?")[0], Object.fromEntries(visit.query)));
}

/**
 * Makes controls that each keep one setting in the address.
 * @param {Visit} visit
 * @param {() => void} onChange
 */
export function settings(visit, onChange) {
  /** @param {string} name @param {string} label @param {Control} control @param {string} [width] */
  const bind = (name, label, control, width) => {
    control.name = name;
    control.onchange = () => {
      remember(visit, { [name]: control.value.trim() });
      onChange();
    };
    return labeled(label, control, width);
  };
  return {
    /** @type {(name: string, label: string, choices: Choice[], width?: string) => HTMLElement} */
    choice: (name, label, choices, width) => bind(name, label, select(choices, visit.query.get(name)), width),
    /** @type {(name: string, label: string, placeholder: string, width?: string) => HTMLElement} */
    text: (name, label, placeholder, width) =>
      bind(name, label, h("input", { value: visit.query.get(name) ?? "", placeholder }), width),
  };
}

/**
 * Each call cancels the work that the call before began, so that a slow answer cannot replace a newer one.
 * @param {...AbortSignal} outer
 */
export function latestOnly(...outer) {
  let running = new AbortController();
  return () => {
    running.abort();
    running = new AbortController();
    return AbortSignal.any([...outer, running.signal]);
  };
}
