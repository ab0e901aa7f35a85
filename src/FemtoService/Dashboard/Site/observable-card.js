import { shownClasses } from "./class-picker.js";
import { settings } from "./controls.js";
import { rebinChoices, sliceChoices } from "./observables.js";
import { plotCard } from "./plot-card.js";
import { limitFields, limitQuery } from "./plot-options.js";
import { rangeQuery } from "./range-picker.js";
import { RATIO_OPTIONS, ratioPicker } from "./ratio-picker.js";

/** @typedef {import("./explorer.js").Overlay} Overlay */
/** @typedef {import("./job-lookup.js").Others} Others */

const MOST_SERIES = 12;
const MOST_PANELS = 60;

/**
 * @param {Api["Analysis"]} analysis @param {Others} others Those that it could be divided by.
 * @param {Api["ObservableInfo"][]} twins The observable in this analysis, and in any that it is compared with.
 * @param {Overlay} overlay @param {Visit} visit
 */
export function observableCard(analysis, others, twins, overlay, visit) {
  const [observable] = twins;
  const { order, hasCumulant, projections } = observable;
  const isMap = observable.axes.length === 2;
  const { other } = overlay;
  const name = encodeURIComponent(observable.name);
  /** @type {(setting: string) => string} */
  const own = (setting) => `${observable.name}.${setting}`;
  const slices = sliceChoices(twins.find(({ sliceVariable }) => sliceVariable) ?? observable);
  const hasThreeAxes = projections.length > 0;
  const shown = () => {
    const { query } = visit;
    const corrections = overlay.corrections ?? (order >= 3 && query.get("correction") === "shape" ? ["shape"] : null);
    const ranges = query.get("ranges") || null;

    const classes = shownClasses(observable.classColumns, visit);
    const versions = (corrections?.length ?? 1) * (other ? 2 : 1);
    // Corrections or analyses are hard to tell apart among the slices of one frame.
    const layout = query.get(own("layout")) || (versions > 1 && slices.length > 1 ? "panels" : null);

    // What a plot cannot hold is narrowed to the first slice, and then to the first projection.
    const samples = (ranges ?? "all").split(",").length * classes.length;
    const room = layout === "overlay" ? MOST_SERIES / versions : MOST_PANELS;
    const chosenProjection = query.get(own("projection"));
    const perSlice = samples * (hasThreeAxes && !chosenProjection ? projections.length : 1);
    const slice = query.get(own("slice")) || (slices.length && (isMap || perSlice * slices.length > room) ? "0" : null);
    const projection = chosenProjection || (hasThreeAxes && perSlice > room ? "out" : null);
    const options = {
      rebin: query.get(own("rebin")),
      within: query.get(own("within")),
      errors: hasCumulant ? query.get("errors") : null,
      reference: twins.every(({ references }) => references.length > 1) ? query.get("reference") : null,
      minCount: query.get("minCount"),
      maxCount: query.get("maxCount"),
      ...Object.fromEntries(RATIO_OPTIONS.map((option) => [option, query.get(own(option))])),
    };
    const picture = {
      ranges,
      corrections: corrections?.join(","),
      compare: other?.id,
      eventClasses: query.get("eventClasses"),
      by: query.get("by"),
      slice,
      projection,
      layout,
      quantity: hasCumulant ? query.get("quantity") : null,
      ...options,
      ...limitQuery(visit, own),
    };
    const sources = (other ? [analysis, other] : [analysis]).flatMap((each, at) =>
      (ranges ?? "all").split(",").flatMap((range) =>
        (corrections ?? [null]).flatMap((correction) =>
          (hasThreeAxes && !projection ? projections : [projection]).map((axis) => ({
            label: [other && each.name, range === "all" ? "All N" : `N = ${range}`, correction, axis]
              .filter(Boolean)
              .join(", "),
            path: `analyses/${each.id}/${hasCumulant ? "cumulants" : "densities"}/${name}`,
            query: {
              ...rangeQuery(range),
              correction,
              ...options,
              slice: twins[at].sliceVariable && slice,
              projection: axis,
            },
            hasCorrelations: observable.errors.includes("jackknife"),
          })),
        ),
      ),
    );
    const inClasses = sources.flatMap((source) =>
      classes.map(({ label, eventClasses }) => ({
        ...source,
        label: [source.label, label].filter(Boolean).join(", "),
        query: { ...source.query, eventClasses },
      })),
    );
    return { plot: { path: `analyses/${analysis.id}/plots/${name}`, query: picture }, sources: inClasses };
  };
  return plotCard(`Plot of ${observable.name} against ${observable.variable}`, visit, shown, (redraw) => {
    const setting = settings(visit, redraw);
    return [
      slices.length > 0 && setting.choice(own("slice"), "Slice", [["", "as many as fit"], ...slices]),
      hasThreeAxes && setting.choice(own("projection"), "Projection", [["", "auto"], ...projections], "short"),
      hasThreeAxes && setting.text(own("within"), "Other axes to", "auto", "short"),
      setting.choice(own("rebin"), "Merge bins", rebinChoices(twins), "short"),
      !isMap && setting.choice(own("layout"), "Layout", [["", "auto"], "panels", "overlay"], "short"),
      ...(isMap ? [] : limitFields(visit, redraw, own)),
      ratioPicker(analysis, others, observable, own, visit, redraw),
    ];
  });
}
