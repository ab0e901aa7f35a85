import { h } from "./dom.js";
import { JSON_TEXT, TEXT } from "./notations.js";
import { group, hint, row, section } from "./spec-parts.js";

/** @param {import("./spec-parts.js").Form} form @param {import("./spec-fields.js").Reshape} reshape */
export function variationsCard(form, reshape) {
  const variations = form.request.variations ?? [];
  const groups = variations.map((_, index) => {
    const path = `variations[${index}]`;
    const others = variations.filter((_, at) => at !== index);
    const remove = reshape(() => form.set("variations", others.length ? others : null), "addVariation");
    return group(
      `Variation ${index + 1}`,
      row(
        form.text(`${path}.name`, "Name of the variation", TEXT),
        form.text(`${path}.source`, "Source", TEXT, { placeholder: "such as track quality" }),
        form.text(`${path}.change`, "The fields that differ, as JSON", JSON_TEXT, {
          width: "whole",
          placeholder: 'such as {"particles": {"pt": {"min": 0.2}}}',
        }),
      ),
      h("p", "", h("button", { type: "button", onclick: remove }, `Remove variation ${index + 1}`)),
    );
  });

  const fresh = variations.length;
  const add = reshape(
    () => form.set("variations", [...variations, { name: `variation ${fresh + 1}` }]),
    `variations[${fresh}].name`,
  );
  return section(
    form,
    ["variations"],
    "Systematic errors",
    "variations of the cuts",
    hint("Each variation counts the events again with a change. Those of one source give one error together."),
    ...groups,
    h("p", "", h("button", { type: "button", name: "addVariation", onclick: add }, "Add a variation")),
  );
}
