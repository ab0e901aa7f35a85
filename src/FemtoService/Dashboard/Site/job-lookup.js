import { ApiError, get, withQuery } from "./api.js";
import { remember } from "./controls.js";
import { h } from "./dom.js";

/**
 * @typedef {object} Others The analyses that one could be compared with or divided by.
 * @property {Api["Analysis"][]} items
 * @property {() => Child} older Makes a button that offers the rest too, if there are more.
 */

const LARGEST_PAGE = 1000;

/**
 * Lists are paged, so whatever is named by its id is fetched by it.
 * @template {Job} T
 * @param {JobKind} kind @param {string} id @param {AbortSignal} signal
 * @returns {Promise<T | null>} Null if there is no such thing.
 */
export const findJob = (kind, id, signal) =>
  get(`${kind}/${encodeURIComponent(id)}`, signal).catch((error) =>
    error instanceof ApiError && [400, 404].includes(error.status) ? null : Promise.reject(error),
  );

/**
 * The newest analyses, those of the same dataset, and any that the address names.
 * @type {(analysis: Api["Analysis"], visit: Visit) => Promise<Others>}
 */
export async function otherAnalyses(analysis, visit) {
  /** @type {(query: Parameters<typeof withQuery>[1]) => Promise<Api["AnalysisPage"]>} */
  const page = (query) => get(withQuery("analyses", { status: "succeeded", ...query }), visit.signal);
  const wantsAll = visit.query.has("older");
  const newest = await page({ limit: wantsAll ? LARGEST_PAGE : null });
  const found = [...newest.items];
  let offset = newest.nextOffset;
  while (wantsAll && offset !== null) {
    const next = await page({ limit: LARGEST_PAGE, offset });
    found.push(...next.items);
    offset = next.nextOffset;
  }
  if (offset !== null) found.push(...(await page({ datasetId: analysis.spec.datasetIds[0] })).items);

  const named = [...visit.query].filter(([name, id]) => id && /^with$|Analysis$/.test(name)).map(([, id]) => id);
  for (const id of named) {
    /** @type {Api["Analysis"] | null} */
    const other = found.some((each) => each.id === id) ? null : await findJob("analyses", id, visit.signal);
    if (other) found.push(other);
  }

  const byId = new Map(found.map((each) => [each.id, each]));
  byId.delete(analysis.id);
  const onclick = () => {
    remember(visit, { older: "all" });
    visit.reload();
  };
  return {
    items: [...byId.values()],
    older: () => offset !== null && h("button", { type: "button", className: "link", onclick }, "Offer older analyses"),
  };
}
