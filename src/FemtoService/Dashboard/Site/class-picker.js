import { keepInOrder, labeled, remember, select, settings } from "./controls.js";
import { rounded } from "./dom.js";

/** @typedef {Api["ClassColumn"]} Column */

/**
 * The first and last class of a column in the address's `eventClasses`.
 * @param {Column} column @param {Visit} visit
 */
function runOf({ name, edges }, visit) {
  const items = visit.query.get("eventClasses")?.split(",") ?? [];
  const run = items.find((item) => item.startsWith(`${name}:`))?.slice(name.length + 1) ?? "0-";
  const [first, last = first] = run.split("-");
  return [Number(first), last === "" ? edges.length - 2 : Number(last)];
}

/**
 * The value of `eventClasses` with another run in one column.
 * @param {Column} column @param {number} first @param {number} last @param {Visit} visit
 */
function withRun({ name, edges }, first, last, visit) {
  const items = visit.query.get("eventClasses")?.split(",") ?? [];
  const isWhole = first === 0 && last === edges.length - 2;
  return [
    ...items.filter((item) => item && !item.startsWith(`${name}:`)),
    ...(isWhole ? [] : [`${name}:${first}-${last}`]),
  ].join(",");
}

/**
 * Chooses a run of the mixing classes in each column by its edges, and keeps it in the address as `eventClasses`.
 * @param {Column[]} columns @param {Visit} visit @param {() => void} onChange
 */
export function classPicker(columns, visit, onChange) {
  return columns.flatMap((column) => {
    const [from, to] = runOf(column, visit).map((chosen, end) => {
      const edges = column.edges.slice(end, column.edges.length - 1 + end);
      const control = select(
        edges.map((edge, index) => [`${index}`, rounded(edge)]),
        `${chosen}`,
      );
      return Object.assign(control, { name: `${column.name}.${end ? "to" : "from"}` });
    });
    keepInOrder(from, to, () => {
      remember(visit, { eventClasses: withRun(column, Number(from.value), Number(to.value), visit) });
      onChange();
    });
    return [labeled(`${column.name} from`, from), labeled(`${column.name} to`, to)];
  });
}

/**
 * Chooses the column whose classes are shown one by one, and keeps it in the address as `by`.
 * @param {Column[]} columns @param {string} label @param {string} none @param {Visit} visit @param {() => void} onChange
 */
export function byPicker(columns, label, none, visit, onChange) {
  return (
    columns.length > 0 &&
    settings(visit, onChange).choice("by", label, [["", none], ...columns.map(({ name }) => name)])
  );
}

/**
 * The classes of each series that `by` makes, or else the one choice.
 * @param {Column[]} columns @param {Visit} visit
 * @returns {{ label: string | null, eventClasses: string | null }[]}
 */
export function shownClasses(columns, visit) {
  const column = columns.find(({ name }) => name === visit.query.get("by"));
  if (!column) return [{ label: null, eventClasses: visit.query.get("eventClasses") }];
  const [first, last] = runOf(column, visit);
  return column.edges
    .slice(1)
    .map((max, index) => ({
      label: `${column.name} ${rounded(column.edges[index])} to ${rounded(max)}`,
      eventClasses: withRun(column, index, index, visit),
    }))
    .slice(first, last + 1);
}
