import { ApiError } from "./api.js";
import { labeled, select } from "./controls.js";
import { failure, fill, h } from "./dom.js";
import { NUMBER, TEXT } from "./notations.js";

/** @typedef {import("./notations.js").Notation} Notation */

/** @type {(path: string) => string[]} */
const steps = (path) => path.split(/[.[\]]+/).filter(Boolean);

/** @type {(value: unknown, path: string) => unknown} */
export const valueAt = (value, path) => steps(path).reduce((inner, step) => Object(inner)[step], value);

/** @type {(path: string, parent: string) => boolean} */
const isWithin = (path, parent) => path === parent || path.startsWith(`${parent}.`) || path.startsWith(`${parent}[`);

/** @type {(value: unknown) => boolean} An object with nothing but cleared check boxes is as good as empty. */
const isUnset = (value) =>
  (value ?? null) === null ||
  (typeof value === "object" && !Array.isArray(value) && Object.values(Object(value)).every((each) => each === false));

/**
 * Without what is null or has become empty: an empty selection would not mean the same as none. A variation's change
 * stays as it is, since a null there clears a field.
 * @template T
 * @param {T} value
 * @returns {T}
 */
export function pruned(value) {
  if (Array.isArray(value)) return /** @type {T} */ (value.map(pruned));
  if (typeof value !== "object" || value === null) return value;
  /** @type {(name: string) => boolean} */
  const isChange = (name) => name === "change" && "name" in value;
  const entries = Object.entries(value).map(([name, inner]) => [name, isChange(name) ? inner : pruned(inner)]);
  return Object.fromEntries(entries.filter(([name, inner]) => (isChange(name) ? inner !== null : !isUnset(inner))));
}

/**
 * Edits a request in place, by the same paths that the service names in a 400. What has no field stays as it is.
 * @template {object} T
 */
export class RequestForm {
  /** @type {Map<string, { control: import("./controls.js").Control, fault: HTMLElement, notation: Notation }>} */
  #fields = new Map();

  /** @param {T} request @param {() => void} onChange */
  constructor(request, onChange = () => {}) {
    this.request = request;
    this.onChange = onChange;
    /** Where a failure goes that is no single field's. */
    this.outlet = h("div", "");
  }

  /** @param {string} path @param {unknown} value */
  set(path, value) {
    const names = steps(path);
    let parent = Object(this.request);
    for (const name of names.slice(0, -1)) {
      parent[name] ??= {};
      parent = parent[name];
    }
    parent[names[names.length - 1]] = value;
    this.onChange();
  }

  /** @param {string} path @param {string} label @param {Notation} notation */
  text(path, label, notation, { width = "", placeholder = "" } = {}) {
    const value = /** @type {never} */ (valueAt(this.request, path) ?? null);
    const input = h("input", { value: value === null ? "" : notation.write(value), placeholder, spellcheck: false });
    input.oninput = () => this.set(path, input.value.trim() ? notation.read(input.value.trim()) : null);
    return this.#add(path, label, input, width, notation);
  }

  /** @param {string} path @param {string} label */
  number(path, label, width = "short") {
    return this.text(path, label, NUMBER, { width });
  }

  /** @param {string} path @param {string} label @param {import("./controls.js").Choice[]} choices */
  choice(path, label, choices, width = "") {
    const control = select(choices, /** @type {string} */ (valueAt(this.request, path)));
    control.oninput = () => this.set(path, control.value || null);
    return this.#add(path, label, control, width, TEXT);
  }

  /** @param {string} path @param {string} label */
  flag(path, label) {
    const box = h("input", { type: "checkbox", checked: valueAt(this.request, path) === true });
    box.oninput = () => this.set(path, box.checked);
    return this.#add(path, label, box, "", TEXT);
  }

  /** @param {object} filledIn What the service would use, to show in the fields that are empty. */
  showDefaults(filledIn) {
    for (const [path, { control, notation }] of this.#shown()) {
      const value = /** @type {never} */ (valueAt(filledIn, path) ?? null);
      const text = value === null ? "" : notation.write(value);
      if (control instanceof HTMLInputElement && !control.value && text) control.placeholder = text;
    }
  }

  /**
   * Puts each fault beside its field.
   * @param {unknown} error Null clears them.
   */
  showFaults(error, takesFocus = false) {
    const fields = this.#shown();
    for (const [, { control, fault }] of fields) {
      control.ariaInvalid = null;
      fill(fault);
    }
    const faults = error instanceof ApiError ? Object.entries(error.faults) : [];
    /** @type {string[]} */
    const unplaced = [];
    for (const [path, messages] of faults) {
      const [own, field] =
        fields.find(([each]) => isWithin(path, each)) ?? fields.find(([each]) => isWithin(each, path)) ?? [];
      if (!field) {
        unplaced.push(`${path}: ${messages.join(" ")}`);
        continue;
      }
      field.control.ariaInvalid = "true";
      // A field that holds several columns says which one is meant.
      const part = path.startsWith(`${own}.`) ? `${path.slice(`${own}.`.length)}: ` : "";
      field.fault.append(`${part}${messages.join(" ")} `);
      for (const fold of document.querySelectorAll(`details:has(#${field.control.id})`)) fold.setAttribute("open", "");
    }
    const summary = unplaced.join(" ") || "Correct the marked fields.";
    fill(this.outlet, error ? failure(faults.length ? summary : error) : null);
    if (takesFocus) fields.find(([, { control }]) => control.ariaInvalid)?.[1].control.focus();
  }

  /** @param {string} text @param {() => Promise<unknown>} send @param {...Child} children */
  element(text, send, ...children) {
    const button = h("button", "primary", text);
    const form = h("form", { noValidate: true }, ...children, h("div", "actions", button, h("div", "", this.outlet)));
    form.onsubmit = async (event) => {
      event.preventDefault();
      if (button.ariaBusy) return;
      button.ariaBusy = "true";
      await send().catch((error) => this.showFaults(error, true));
      button.ariaBusy = null;
    };
    return form;
  }

  #shown() {
    return [...this.#fields].filter(([, { control }]) => control.isConnected);
  }

  /**
   * @param {string} path @param {string} label @param {import("./controls.js").Control} control
   * @param {string} width @param {Notation} notation
   */
  #add(path, label, control, width, notation) {
    const field = labeled(label, control, width);
    const fault = h("span", { className: "fault", id: `${control.id}-fault`, ariaLive: "polite" });
    control.name = path;
    control.setAttribute("aria-describedby", fault.id);
    field.append(fault);
    this.#fields.set(path, { control, fault, notation });
    return field;
  }
}
