/**
 * How a field's text stands for its value. Text that cannot be read is sent as it is, and the service says why not.
 * @typedef {{ read(text: string): unknown, write(value: never): string }} Notation
 */

/** @type {(text: string) => number | string} */
const asNumber = (text) => (text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text);

/** @type {Notation} */
export const TEXT = { read: (text) => text, write: String };

/** @type {Notation} */
export const NUMBER = { read: asNumber, write: String };

/** @type {Notation} */
export const JSON_TEXT = {
  read(text) {
    try {
      return JSON.parse(text);
    } catch {
      return text;
    }
  },
  write: (value) => (typeof value === "string" ? value : JSON.stringify(value)),
};

/** @type {(text: string, separator: string) => string[]} */
const itemsOf = (text, separator) =>
  text
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean);

/** @type {(item: Notation, separator?: string) => Notation} */
export const listOf = (item, separator = ",") => ({
  read: (text) => itemsOf(text, separator).map((part) => item.read(part)),
  write: (/** @type {never[]} */ values) =>
    Array.isArray(values) ? values.map(item.write).join(`${separator} `) : String(values),
});

/**
 * A range as "2-10", "11-" or "20 to 160". An end that is left out is open.
 * @type {(separator: string) => Notation}
 */
export const range = (separator) => ({
  read(text) {
    const ends = text.replace("–", "-").split(separator.trim());
    const [min, max] = [ends[0], ends.slice(ends.length > 1 ? 1 : 0).join(separator)];
    return { min: min.trim() ? asNumber(min) : null, max: max.trim() ? asNumber(max) : null };
  },
  write: (/** @type {Api["Interval"]} */ { min, max }) => `${min ?? ""}${separator}${max ?? ""}`.trim(),
});

/**
 * Bins as their edges, "0, 10, 30", or as "8 from 0 to 3.2".
 * @type {Notation}
 */
export const BINS = {
  read(text) {
    const equal = /^(\S+) from (\S+) to (\S+)$/.exec(text)?.slice(1).map(asNumber);
    return equal ? { bins: equal[0], min: equal[1], max: equal[2] } : { edges: listOf(NUMBER).read(text) };
  },
  write: (/** @type {Api["AxisSpec"]} */ { edges, bins, min, max }) =>
    edges?.join(", ") ?? `${bins} from ${min ?? 0} to ${max}`,
};

/**
 * Something for each of several columns, as "dca: -0.2 to 0.2; hits: 70 to".
 * @type {(item: Notation) => Notation}
 */
export const byColumn = (item) => ({
  read(text) {
    const entries = itemsOf(text, ";").map((entry) => itemsOf(entry, ":"));
    const isSound =
      entries.every((entry) => entry.length === 2) && new Set(entries.map(([name]) => name)).size === entries.length;
    return isSound ? Object.fromEntries(entries.map(([name, value]) => [name, item.read(value)])) : text;
  },
  write: (/** @type {Record<string, never> | string} */ columns) =>
    typeof columns === "string"
      ? columns
      : Object.entries(columns)
          .map(([name, value]) => `${name}: ${item.write(value)}`)
          .join("; "),
});
