import { classPicker } from "./class-picker.js";
import { settings } from "./controls.js";
import { h } from "./dom.js";
import { observablesOf } from "./observables.js";
import { plotCard } from "./plot-card.js";

/** @type {[Api["FactorFigure"], string][]} */
const FIGURES = [
  ["countDistribution", "Figure 1: the distribution of n at fixed N"],
  ["factors", "Figure 2, left: the correction factors"],
  ["inverseFactors", "Figure 2, right: their inverses, which normalize K"],
  ["approximations", "Figure 3: how far the approximations are off"],
];

/** @type {(analysis: Api["Analysis"], visit: Visit) => Promise<Child[]>} */
export async function figuresTab(analysis, visit) {
  const [{ classColumns }] = await observablesOf(analysis, visit);
  const path = `analyses/${analysis.id}/factors`;
  const cards = FIGURES.map(([figure, caption]) => {
    const choosesN = figure === "countDistribution";
    const shown = () => {
      const query = { observable: visit.query.get("observable"), eventClasses: visit.query.get("eventClasses") };
      const multiplicities = choosesN ? visit.query.get("multiplicities") : null;
      return {
        plot: { path: `${path}/plot`, query: { figure, multiplicities, ...query } },
        sources: [{ label: choosesN ? "Factors, in JSON with the distributions" : "Factors", path, query }],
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
  const controls = [...(own.length ? [choice] : []), ...classPicker(classColumns, visit, redraw)];
  return [
    h("p", "soft", "The figures of Eggers and Buschbeck, for these events."),
    controls.length > 0 && h("div", "card fields", ...controls),
    h("div", "columns", ...cards.map((card) => card.element)),
  ];
}
