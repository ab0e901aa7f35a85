import { analysisPage } from "./analysis-page.js";
import { ApiError, get, storeKey } from "./api.js";
import { latestOnly } from "./controls.js";
import { datasetPage } from "./dataset-page.js";
import { failure, fill, h, link } from "./dom.js";
import { homePage } from "./home-page.js";
import { keyPage } from "./key-page.js";
import { listPage } from "./list-page.js";
import { specPage } from "./spec-page.js";

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const identity = /** @type {HTMLElement} */ (document.querySelector("#identity"));
const next = latestOnly();

/** @type {(path: string, visit: Visit) => Promise<Child[]>} */
async function page(path, visit) {
  const [, section, id, tab] = /^\/?(\w*)(?:\/([0-9a-f-]{36})(?:\/(\w+))?)?$/i.exec(path) ?? [];
  if (section === "") return homePage(visit);
  if (section === "new") return specPage(visit);
  if (section === "datasets") return id ? datasetPage(id, visit) : listPage("datasets", visit);
  if (section === "analyses") return id ? analysisPage(id, tab ?? "", visit) : listPage("analyses", visit);
  throw new Error("There is no such page.");
}

/** @param {Api["Identity"] | null} me */
function showIdentity(me) {
  const forget = () => {
    storeKey(null);
    render();
  };
  const button = h("button", { type: "button", className: "link", onclick: forget }, "Forget key");
  fill(identity, ...(me?.keyId ? [h("span", "", `${me.name} (${me.role})`), button] : []));
}

async function render() {
  const signal = next();
  const [path, query] = location.hash.slice(1).split("?");
  main.ariaBusy = "true";
  /** @type {Api["Identity"] | null} */
  let me = null;
  /** @type {Child[]} */
  let content;
  try {
    me = /** @type {Api["Identity"]} */ (await get("me", signal));
    content = await page(path, {
      query: new URLSearchParams(query),
      signal,
      me,
      reload: () => signal.aborted || render(),
    });
  } catch (error) {
    content =
      error instanceof ApiError && error.status === 401
        ? keyPage(render)
        : [h("h1", "", "Cannot show this page"), failure(error), h("p", "", link("#/", "Go to the start"))];
  }
  if (signal.aborted) return;
  showIdentity(me);
  fill(main, ...content);
  main.ariaBusy = null;
  document.title = `${main.querySelector("h1")?.textContent} · FemtoService`;
  /** @type {HTMLElement} */ (main.querySelector("[autofocus]") ?? main).focus({ preventScroll: true });
}

addEventListener("hashchange", () => render().then(() => scrollTo(0, 0)));

// A file that misses the drop zone would otherwise replace the page.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => event.dataTransfer?.files.length && event.preventDefault());
render();
