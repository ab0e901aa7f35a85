import { keepInOrder, labeled, remember, select } from "./controls.js";
import { fill, h } from "./dom.js";

/** @typedef {{ min: number, max: number, events: number }} Span */

/** @type {(span: { min: number, max: number }) => string} */
const spell = ({ min, max }) => (min === max ? `${min}` : `${min}-${max}`);

/**
 * The query of one of the ranges that a plot takes: "7", "2-10", "11-" or "all".
 * @param {string} range
 */
export function rangeQuery(range) {
  const [minMultiplicity, maxMultiplicity = minMultiplicity] = range === "all" ? [] : range.split("-");
  return { minMultiplicity, maxMultiplicity };
}

/**
 * The narrowest ranges that cut through no pool, in any of the analyses that the subsamples are from.
 * @param {Api["SubsampleFactors"][]} subsamples
 */
function spansOf(subsamples) {
  /** @type {Span[]} */
  const spans = [];
  for (const { minMultiplicity: min, maxMultiplicity: max, events } of subsamples.toSorted(
    (a, b) => a.minMultiplicity - b.minMultiplicity,
  )) {
    const last = spans.at(-1);
    if (last && min <= last.max) Object.assign(last, { max: Math.max(max, last.max), events: last.events + events });
    else spans.push({ min, max, events });
  }
  return spans;
}

/**
 * The declared classes that hold events, or else three with about equal numbers of them.
 * @param {Span[]} spans @param {Api["MultiplicityClass"][]} declared
 */
function classesOf(spans, declared) {
  const total = spans.reduce((sum, span) => sum + span.events, 0);
  /** @type {Span[][]} */
  const thirds = [[], [], []];
  let before = 0;
  for (const span of spans) {
    thirds[Math.floor((3 * (before + span.events / 2)) / total)].push(span);
    before += span.events;
  }
  const groups =
    declared.length > 1
      ? declared.map(({ min, max }) => spans.filter((span) => span.min >= (min ?? 0) && span.min <= (max ?? Infinity)))
      : thirds;
  return groups
    .filter((group) => group.length)
    .map((group) => spell({ min: group[0].min, max: group[group.length - 1].max }));
}

/**
 * Offers only ranges that can be answered, and keeps the choice in the address as `ranges`.
 * @param {Api["SubsampleFactors"][]} subsamples
 * @param {Api["MultiplicityClass"][]} declared
 * @param {Visit} visit
 * @param {() => void} onChange
 */
export function rangePicker(subsamples, declared, visit, onChange) {
  const spans = spansOf(subsamples);
  const [details, current] = [h("div", "fields inline"), () => visit.query.get("ranges") || "all"];
  /** @param {string} ranges */
  const choose = (ranges) => {
    remember(visit, { ranges: ranges === "all" ? "" : ranges });
    onChange();
  };
  const starts = {
    all: "all",
    one: spell(spans.reduce((most, span) => (span.events > most.events ? span : most))),
    range: classesOf(spans, [])[0],
    classes: classesOf(spans, declared).join(","),
  };
  const controls = {
    all: () => [],
    one() {
      const one = select(
        spans.map((span) => [spell(span), `${spell(span)} (${span.events} events)`]),
        current(),
      );
      one.onchange = () => choose(one.value);
      return [labeled("N", Object.assign(one, { name: "one" }))];
    },
    range() {
      const { minMultiplicity, maxMultiplicity } = rangeQuery(current());
      const from = Object.assign(
        select(
          spans.map((span) => `${span.min}`),
          minMultiplicity,
        ),
        { name: "from" },
      );
      const to = select(
        spans.map((span) => `${span.max}`),
        maxMultiplicity || `${spans[spans.length - 1].max}`,
      );
      to.name = "to";
      keepInOrder(from, to, () => choose(`${from.value}-${to.value}`));
      return [labeled("From N", from, "short"), labeled("To N", to, "short")];
    },
    classes() {
      const list = h("input", { name: "classes", value: current().replaceAll(",", ", ") });
      list.onchange = () => choose(list.value.replaceAll(" ", "").replaceAll("–", "-"));
      return [labeled("Classes", list)];
    },
  };
  const isOne = spans.some((span) => spell(span) === current());
  const first = current() === "all" ? "all" : current().includes(",") ? "classes" : isOne ? "one" : "range";
  const mode = select(
    [
      ["all", "All N"],
      ["one", "One N"],
      ["range", "A range of N"],
      ["classes", "Classes overlaid"],
    ],
    first,
  );
  mode.name = "multiplicity";
  mode.onchange = () => {
    const chosen = /** @type {keyof typeof controls} */ (mode.value);
    choose(starts[chosen]);
    fill(details, ...controls[chosen]());
  };
  return [labeled("Multiplicity", mode), fill(details, ...controls[first]())];
}
