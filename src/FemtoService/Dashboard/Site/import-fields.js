import { h } from "./dom.js";
import { TEXT } from "./request-form.js";

/** @type {Api["EventFormat"][]} */
const FORMATS = ["csv", "root", "parquet", "hepmc3", "hepmc2", "oscar2013", "oscar1997", "urqmd", "jsonl"];

/** @param {import("./request-form.js").RequestForm<Api["ImportOptions"]>} form */
export function importFields(form) {
  /** @type {(path: string, label: string, ...choices: string[]) => HTMLElement} */
  const choice = (path, label, ...choices) => form.choice(path, label, [["", "automatic"], ...choices]);
  return h(
    "div",
    "fields",
    form.text("collection", "Collection", TEXT),
    form.text("tree", "Tree", TEXT),
    form.text("columns", "Columns", TEXT, { width: "long", placeholder: "event:evtId,px:Muon_Px,…" }),
    choice("momentumUnit", "Momentum unit", "GeV", "MeV"),
    choice("angleUnit", "Angle unit", "radians", "degrees"),
    choice("format", "Format", ...FORMATS),
    choice("eventRows", "An event's rows are", "together", "scattered"),
    form.text("status", "Final status codes", TEXT, { placeholder: "1" }),
    choice("badTracks", "Tracks without a momentum", "refuse", "skip"),
    form.text("members", "Archive members", TEXT, { placeholder: "*" }),
  );
}
