import { latestOnly } from "./controls.js";
import { failure, fill, h } from "./dom.js";

/**
 * A part of a page that the service computes. It shows that it is busy, and then the newest answer or why it failed.
 * @param {string} className @param {Visit} visit @param {(signal: AbortSignal) => Promise<Child[]>} compute
 */
export function livePart(className, visit, compute) {
  const [element, next] = [h("div", `live ${className}`), latestOnly(visit.signal)];
  const refresh = async () => {
    const signal = next();
    element.ariaBusy = "true";
    const content = await compute(signal).catch((error) => [failure(error)]);
    if (signal.aborted) return;
    fill(element, ...content);
    element.ariaBusy = null;
  };
  refresh();
  return { element, refresh };
}
