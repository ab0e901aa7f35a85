import { get, withQuery } from "./api.js";
import { action, count, fold, h } from "./dom.js";
import { findJob } from "./job-lookup.js";
import { group } from "./spec-parts.js";

/** The datasets that a form can name: the newest, older ones on request, and those in its spec however old. */
export class DatasetChoice {
  /** @type {Map<string, Api["Dataset"] | null>} Null if there is none with that id. */
  #known = new Map();

  /** @type {number | null} */
  #nextOffset = 0;

  /** @param {Visit} visit */
  constructor(visit) {
    this.signal = visit.signal;
  }

  async loadPage() {
    const route = withQuery("datasets", { status: "succeeded", offset: this.#nextOffset });
    const page = /** @type {Api["DatasetPage"]} */ (await get(route, this.signal));
    for (const dataset of page.items) this.#known.set(dataset.id, dataset);
    this.#nextOffset = page.nextOffset;
  }

  /** @param {string[]} ids */
  async lookUp(ids) {
    const missing = ids.filter((id) => !this.#known.has(id));
    await Promise.all(missing.map(async (id) => this.#known.set(id, await findJob("datasets", id, this.signal))));
  }

  /** @param {string[]} ids Those that have been looked up, and exist, are returned. */
  among(ids) {
    return ids.flatMap((id) => this.#known.get(id) ?? []);
  }

  /** @param {import("./spec-parts.js").Form} form */
  fields(form) {
    const chosen = () => form.request.datasetIds ?? [];
    /** @param {string} id */
    const box = (id) => {
      const input = h("input", { type: "checkbox", checked: chosen().includes(id) });
      input.onchange = () =>
        form.set("datasetIds", input.checked ? [...chosen(), id] : chosen().filter((each) => each !== id));
      return h("div", "", h("label", "", input, ` ${this.#describe(id)}`));
    };

    const [listed, others, outlet] = [new Set(chosen()), h("div", ""), h("div", "")];
    const older = action("Show older datasets", outlet, () => this.loadPage().then(listOthers), "link");
    const listOthers = () => {
      const fresh = this.among([...this.#known.keys()]).filter(({ id }) => !listed.has(id));
      for (const { id } of fresh) listed.add(id);
      others.append(...fresh.map(({ id }) => box(id)));
      older.hidden = this.#nextOffset === null;
    };
    listOthers();
    const more = fold(chosen().length ? "Add others" : "Choose", others, older, outlet);
    more.open = chosen().length === 0;
    const none = listed.size === 0 && h("p", "soft", "There is none yet. Upload or simulate one on the start page.");
    return group("Datasets", ...chosen().map(box), others.hasChildNodes() && more, none);
  }

  /** @param {string} id */
  #describe(id) {
    const dataset = this.#known.get(id);
    if (!dataset) return `${id}, which does not exist`;
    return `${dataset.name}, ${dataset.events === null ? dataset.status : `${count(dataset.events)} events`}`;
  }
}
