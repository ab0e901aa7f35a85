import { get, post, withQuery } from "./api.js";

/** @typedef {Api["AnalysisRequest"]} Spec */
/** @typedef {{ dataset: Api["Dataset"], names: string[], copy: string }} Addition */

/** @type {(names: string[], kept: Api["KeptColumn"][]) => string[]} */
export const notKept = (names, kept) => names.filter((name) => !kept.some((column) => column.name === name));

/**
 * The datasets that must be read again to keep the spec's columns. None if that would not mend the spec.
 * @param {Spec} spec @param {AbortSignal} [signal]
 * @returns {Promise<Addition[]>}
 */
export async function additionsFor(spec, signal) {
  const needed = /** @type {Api["NeededColumns"] | null} */ (
    await post("analyses/columns", spec, signal).catch(() => null)
  );
  if (!needed || needed.trackColumns.length + needed.eventColumns.length === 0) return [];

  const ids = spec.datasetIds ?? [];
  const datasets = /** @type {Api["Dataset"][]} */ (
    await Promise.all(ids.map((id) => get(`datasets/${encodeURIComponent(id)}`, signal))).catch(() => [])
  );
  const query = { trackColumns: needed.trackColumns.join(","), eventColumns: needed.eventColumns.join(",") };

  const additions = datasets.map((dataset) => {
    const ofTracks = notKept(needed.trackColumns, dataset.trackColumns);
    const ofEvents = notKept(needed.eventColumns, dataset.eventColumns);
    const areOffered =
      ofTracks.every((name) => dataset.offeredTrackColumns.includes(name)) &&
      ofEvents.every((name) => dataset.offeredEventColumns.includes(name));
    const copy = withQuery(`datasets/${dataset.id}/columns`, query);
    return { dataset, names: [...ofTracks, ...ofEvents], areOffered, copy };
  });
  return additions.every(({ areOffered }) => areOffered) ? additions.filter(({ names }) => names.length) : [];
}

/**
 * The spec with copies that keep its columns in place of those datasets. An analysis waits for their import.
 * @param {Spec} spec @param {Addition[]} additions
 */
export async function withCopies(spec, additions) {
  const copies = new Map();
  for (const { dataset, copy } of additions)
    copies.set(dataset.id, /** @type {Api["Dataset"]} */ (await post(copy)).id);
  return { ...spec, datasetIds: spec.datasetIds?.map((id) => copies.get(id) ?? id) };
}
