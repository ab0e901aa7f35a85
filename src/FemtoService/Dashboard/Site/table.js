import { h } from "./dom.js";

/**
 * A table that never scrolls. Where its columns do not fit, each row becomes a block of labeled values.
 * @param {string[]} header @param {Child[][]} rows
 */
export function table(header, rows) {
  /** @type {(cell: Child, at: number) => HTMLElement} */
  const labeledCell = (cell, at) => {
    const element = h("td", "", cell);
    element.dataset.label = header[at];
    return element;
  };
  const grid = h(
    "table",
    "",
    h("thead", "", h("tr", "", ...header.map((name) => h("th", { scope: "col" }, name)))),
    h("tbody", "", ...rows.map((row) => h("tr", "", ...row.map(labeledCell)))),
  );

  const frame = h("div", "table", grid);
  const fit = () => {
    grid.className = "";
    if (grid.offsetWidth > frame.clientWidth) grid.className = "stacked";
  };
  // Stacking changes the frame's height, which an observer must not do to its own target.
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(frame);
  return frame;
}
