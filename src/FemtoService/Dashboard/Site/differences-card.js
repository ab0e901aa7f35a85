import { get } from "./api.js";
import { card, foldedCard, h } from "./dom.js";
import { datasetLinks } from "./jobs.js";
import { table } from "./table.js";

const MOST_UNFOLDED = 6;

/**
 * The fields in which two specs differ, under the letters that the plots give the analyses.
 * @param {Api["Analysis"]} analysis @param {Api["Analysis"]} other @param {Visit} visit
 */
export async function differencesCard(analysis, other, visit) {
  const { items } = /** @type {Api["SpecDifferenceList"]} */ (
    await get(`analyses/${analysis.id}/differences?from=${other.id}`, visit.signal)
  );
  const title = "How the specs differ";
  if (items.length === 0) return card(title, h("p", "soft", "They are the same, apart from any names."));

  const rows = items.map(({ path, value, otherValue }) => [
    h("code", "", path),
    ...(path === "datasetIds" ? [analysis, other].map(datasetLinks) : [value, otherValue].map(shown)),
  ]);
  const about = items.length === 1 ? "in one field" : `in ${items.length} fields`;
  const section = foldedCard(title, about, table(["Field", "A, this analysis", "B, the other"], rows));
  section.open = items.length <= MOST_UNFOLDED;
  return section;
}

/** @param {string | null} json */
function shown(json) {
  if (json === null) return h("span", "soft", "not set");
  // Fields without a value are left out. The indentation gives a long value places to break.
  return h(
    "code",
    "",
    JSON.stringify(JSON.parse(json), (_, value) => value ?? undefined, 1),
  );
}
