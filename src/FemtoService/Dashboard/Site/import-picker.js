import { post, withQuery } from "./api.js";
import { action, card, h } from "./dom.js";

/**
 * Asks which of a file's trees or collections to read.
 * @param {Api["Dataset"]} dataset @param {boolean} mayChoose @param {Visit} visit
 */
export function importPicker({ id, importChoices, importOptions, error }, mayChoose, visit) {
  const outlet = h("div", "");
  const buttons = importChoices.map(({ tree, collection }) => {
    const options = { ...importOptions, ...(tree && { tree }), ...(collection && { collection }) };
    const retry = () => post(withQuery(`datasets/${id}/import`, options)).then(visit.reload);
    const button = action([tree, collection].filter(Boolean).join(": "), outlet, retry);
    button.disabled = !mayChoose;
    return button;
  });

  // If the user has named one already, only the service can say what was wrong with it.
  const hasNamed = importChoices.some(
    ({ tree, collection }) => (tree && importOptions?.tree) || (collection && importOptions?.collection),
  );
  return card(
    "Which tracks should be read?",
    h("p", "", hasNamed ? error : "The file has several trees or collections that hold tracks."),
    h("div", "row", ...buttons),
    h("p", "soft", mayChoose ? "The file is kept, so nothing is uploaded again." : "Its owner or an admin can choose."),
    outlet,
  );
}
