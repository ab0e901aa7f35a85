import { withQuery } from "./api.js";
import { settings } from "./controls.js";
import { h } from "./dom.js";
import { plotCard } from "./plot-card.js";

/** @type {[Api["FactorFigure"], string][]} */
const FIGURES = [
  ["countDistribution", "Figure 1: the distribution of n at fixed N"],
  ["factors", "Figure 2, left: the correction factors"],
  ["inverseFactors", "Figure 2, right: their inverses, which normalize K"],
  ["approximations", "Figure 3: how far the approximations are off"],
];

/** @type {(analysis: Api["Analysis"], visit: Visit) => Child[]} */
export function figuresTab(analysis, visit) {
  const path = `analyses/${analysis.id}/factors`;
  const cards = FIGURES.map(([figure, caption]) => {
    const choosesN = figure === "countDistribution";
    const shown = () => {
      const observable = visit.query.get("observable");
      const multiplicities = choosesN ? visit.query.get("multiplicities") : null;
      return {
        plot: withQuery(`${path}/plot`, { figure, multiplicities, observable }),
        sources: [
          { label: choosesN ? "Factors, in JSON with the distributions" : "Factors", path, query: { observable } },
        ],
      };
    };
    const card = plotCard(caption, visit, shown, (redraw) => [
      choosesN && settings(visit, redraw).text("multiplicities", "Show these N", "such as 5, 10, 20"),
    ]);
    card.element.prepend(h("h2", "", caption));
    return card;
  });
  const redraw = () => {
    for (const card of cards) card.redraw();
  };
  const own = (analysis.spec.observables ?? []).filter((each) => each.particles).map((each) => each.name);
  const choice = settings(visit, redraw).choice("observable", "n counts the particles of", [
    ["", "the analysis"],
    ...own,
  ]);
  return [
    h("p", "soft", "The figures of Eggers and Buschbeck, for these events."),
    own.length > 0 && h("div", "card fields", choice),
    h("div", "columns", ...cards.map((card) => card.element)),
  ];
}
