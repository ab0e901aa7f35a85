import { h } from "./dom.js";
import { TEXT } from "./notations.js";

/**
 * A field for each import option that the service lists.
 * @param {import("./request-form.js").RequestForm<Api["ImportOptions"]>} form
 * @param {Api["Catalog"]} catalog
 */
export function importFields(form, catalog) {
  const fields = catalog.importOptions.map(({ name, label, choices, placeholder }) => {
    if (choices.length) return form.choice(name, label, [["", "automatic"], ...choices]);
    const example = placeholder ?? "";
    return form.text(name, label, TEXT, { placeholder: example, width: example.length > 20 ? "long" : "" });
  });
  return h("div", "fields", ...fields);
}
