import { h } from "./dom.js";
import { TEXT } from "./notations.js";

/**
 * A field for each import option that the service lists.
 * @param {import("./request-form.js").RequestForm<object>} form
 * @param {Api["Catalog"]} catalog
 * @param {string} prefix Where the options are in the form's request.
 */
export function importFields(form, catalog, prefix = "") {
  const fields = catalog.importOptions.map(({ name, label, choices, placeholder }) => {
    if (choices.length) return form.choice(prefix + name, label, [["", "automatic"], ...choices]);
    const example = placeholder ?? "";
    return form.text(prefix + name, label, TEXT, { placeholder: example, width: example.length > 20 ? "long" : "" });
  });
  return h("div", "fields", ...fields);
}
