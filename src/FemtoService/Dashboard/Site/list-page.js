import { get, withQuery } from "./api.js";
import { latestOnly, remember, settings } from "./controls.js";
import { failure, fill, h, link } from "./dom.js";
import { jobTable } from "./jobs.js";
import { isUnfinished } from "./progress.js";

const PAGE = 25;

/** @param {JobKind} kind @param {Visit} visit */
export async function listPage(kind, visit) {
  const [list, next] = [h("div", "live"), latestOnly(visit.signal)];
  const show = async () => {
    const [query, signal] = [Object.fromEntries(visit.query), next()];
    try {
      /** @type {Api["DatasetPage"] | Api["AnalysisPage"]} */
      const page = await get(withQuery(kind, { ...query, limit: PAGE }), signal);
      const offset = Number(query.offset ?? 0);
      /** @type {(text: string, to: number) => HTMLElement} */
      const turn = (text, to) => link(withQuery(`#/${kind}`, { ...query, offset: to }), text);
      const newer = offset > 0 && turn("Newer", Math.max(0, offset - PAGE));
      const older = page.nextOffset !== null && turn("Older", page.nextOffset);
      fill(list, jobTable(kind, page.items), h("p", "row", newer, older, h("span", "soft", `${page.total} in all`)));
      if (page.items.some(isUnfinished)) refreshLater(signal);
    } catch (error) {
      if (signal.aborted) return;
      fill(list, failure(error));
    }
    list.ariaBusy = null;
  };

  // Redrawing would take the keyboard's focus away.
  /** @param {AbortSignal} signal */
  const refreshLater = (signal) => {
    setTimeout(() => signal.aborted || (list.contains(document.activeElement) ? refreshLater(signal) : show()), 2000);
  };
  const filter = settings(visit, () => {
    remember(visit, { offset: "" });
    list.ariaBusy = "true";
    show();
  });
  await show();
  /** @type {import("./controls.js").Choice} */
  const failed = ["failed", kind === "datasets" ? "failed, or needs a choice" : "failed"];
  const filters = h(
    "div",
    "fields",
    filter.choice("status", "Status", [["", "any"], "queued", "running", "succeeded", failed, "canceled"]),
    visit.me.keyId && filter.text("owner", "Owner", "anyone"),
    kind === "analyses" && filter.text("datasetId", "Dataset id", "any", "long"),
  );
  return [h("h1", "", kind === "datasets" ? "Datasets" : "Analyses"), h("div", "card", filters, list)];
}
