import { settings } from "./controls.js";
import { moment } from "./dom.js";
import { foldUnlessSet, hint, row } from "./spec-parts.js";

/** @typedef {import("./job-lookup.js").Others} Others */

export const RATIO_OPTIONS = ["divideBy", "divideByAnalysis", "resolutionFrom", "resolutionFromAnalysis"];

/**
 * What to divide an observable by, and where to take its resolution correction from. The service says if bins differ.
 * @param {Api["Analysis"]} analysis @param {Others} others @param {Api["ObservableInfo"]} observable
 * @param {(option: string) => string} named Gives each option's name in the address.
 * @param {Visit} visit @param {() => void} redraw
 */
export function ratioPicker(analysis, others, observable, named, visit, redraw) {
  const setting = settings(visit, redraw);
  /** @type {(each: Api["Analysis"], isSmeared: boolean) => string[]} */
  const namesIn = (each, isSmeared) =>
    (each.spec.observables ?? [])
      .filter(({ variable, smearing }) => variable === observable.variable && (!isSmeared || smearing))
      .map(({ name }) => name);

  /** @type {(option: string, label: string, own: string[], isSmeared: boolean) => Child[]} */
  const pair = (option, label, own, isSmeared) => {
    const suited = others.items.filter((each) => namesIn(each, isSmeared).length > 0);
    const names = [...new Set([...own, ...suited.flatMap((each) => namesIn(each, isSmeared))])];
    /** @type {[string, string][]} */
    const analyses = suited.map((each) => [each.id, `${each.name} (${moment(each.createdAt)})`]);
    return names.length === 0
      ? []
      : [
          setting.choice(named(option), label, [["", "none, or its match"], ...names]),
          setting.choice(named(`${option}Analysis`), `${label} the analysis`, [["", "this one"], ...analyses], "long"),
        ];
  };

  const ofDivisor = pair("divideBy", "Divide by", observable.divisors, false);
  const ofResolution = pair("resolutionFrom", "Resolution from", namesIn(analysis, true), true);
  const older = others.older();
  return (
    observable.errors.includes("jackknife") &&
    (ofDivisor.length + ofResolution.length > 0 || older) &&
    foldUnlessSet(
      "Ratio and momentum resolution",
      hint("Divides 1 + K by unlike-sign pairs or a simulation, or corrects it by an ideal over a smeared observable."),
      row(...ofDivisor, ...ofResolution),
      older,
    )
  );
}
