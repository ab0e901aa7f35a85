import { settings } from "./controls.js";

/** @type {import("./controls.js").Choice[]} What both a cumulant and a fit can be drawn as. */
export const QUANTITIES = [
  ["", "K, normalized"],
  ["correlation", "C = 1 + K"],
];

const LABELS = { xMax: "x up to", yMin: "y from", yMax: "y up to" };

export const LIMITS = Object.keys(LABELS);

/**
 * Fields for where a plot's axes end.
 * @param {Visit} visit @param {() => void} redraw
 * @param {(limit: string) => string} named Gives each limit's name in the address.
 */
export const limitFields = (visit, redraw, named = (limit) => limit) =>
  Object.entries(LABELS).map(([limit, label]) => settings(visit, redraw).text(named(limit), label, "auto", "short"));

/** @param {Visit} visit @param {(limit: string) => string} named */
export const limitQuery = (visit, named = (limit) => limit) =>
  Object.fromEntries(LIMITS.map((limit) => [limit, visit.query.get(named(limit))]));
