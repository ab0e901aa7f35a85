/**
 * Makes an element. Text only ever becomes text nodes, so nothing that a user typed is read as markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]> | string} properties A string is its class.
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function h(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, typeof properties === "string" ? properties && { className: properties } : properties);
  return fill(element, ...children);
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {...Child} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.filter((child) => child instanceof Node || typeof child === "string"));
  return element;
}

/** @type {(title: string, ...children: Child[]) => HTMLElement} */
export const card = (title, ...children) => h("section", "card", h("h2", "", title), ...children);

/** @type {(href: string, text: string, className?: string) => HTMLElement} */
export const link = (href, text, className = "") => h("a", { href, className }, text);

/** @type {(value: number | null | undefined) => string} */
export const count = (value) => value?.toLocaleString("en-US") ?? "";

/** @type {(value: number | null) => string} An edge or a limit, without the digits that rounding leaves. */
export const rounded = (value) => (value === null ? "" : String(Number(value.toPrecision(6))));

/** @type {(time: string) => string} */
export const moment = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** @type {(bytes: number) => string} */
export const size = (bytes) =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${count(Math.round(bytes / 1e5) / 10)} MB`;

/** @type {(text: string) => HTMLElement} */
export const warning = (text) => h("p", "notice", h("strong", "", "Warning: "), text);

/**
 * @param {unknown} error
 * @returns {HTMLElement | null} Null if the user has only moved on.
 */
export function failure(error) {
  if (error instanceof DOMException && error.name === "AbortError") return null;
  return h("p", { className: "notice error", role: "alert" }, error instanceof Error ? error.message : String(error));
}

/**
 * A button that ignores presses while it works, and shows in `outlet` why it failed.
 * @param {string} text
 * @param {HTMLElement} outlet
 * @param {() => Promise<unknown>} work
 */
export function action(text, outlet, work, className = "") {
  const button = h("button", { type: "button", className }, text);
  button.onclick = async () => {
    if (button.ariaBusy) return;
    button.ariaBusy = "true";
    fill(outlet);
    await work().catch((error) => fill(outlet, failure(error)));
    button.ariaBusy = null;
  };
  return button;
}

/**
 * Leaves out the facts that have no value.
 * @type {(entries: Record<string, Child>) => HTMLElement}
 */
export const facts = (entries) =>
  h(
    "dl",
    "",
    ...Object.entries(entries).flatMap(([name, value]) => (value ? [h("dt", "", name), h("dd", "", value)] : [])),
  );

/** @type {(summary: string, ...children: Child[]) => HTMLDetailsElement} */
export const fold = (summary, ...children) => h("details", "", h("summary", "", summary), ...children);

/** @type {(title: string, about: string, ...children: Child[]) => HTMLDetailsElement} */
export const foldedCard = (title, about, ...children) =>
  h("details", "card", h("summary", "", h("h2", "", title), " ", h("span", "soft", about)), ...children);
