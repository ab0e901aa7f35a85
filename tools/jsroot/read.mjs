// Prints every object of a ROOT file as JSON, by its path. Usage: node read.mjs FILE
import { openFile } from "jsroot/io";

/** @param {any} axis @returns {number[]} */
const edgesOf = (axis) => Array.from({ length: axis.fNbins + 1 }, (_, at) => axis.GetBinLowEdge(at + 1));

/** Bins are listed with the last axis running fastest. @param {any} histogram @param {number} rank */
function describeHistogram(histogram, rank) {
  const axes = [histogram.fXaxis, histogram.fYaxis, histogram.fZaxis].slice(0, rank);
  const places = axes.reduce(
    (outer, axis) =>
      outer.flatMap((/** @type {number[]} */ place) =>
        edgesOf(axis)
          .slice(1)
          .map((_, at) => [...place, at + 1]),
      ),
    [[]],
  );
  const cells = places.map((/** @type {number[]} */ place) => histogram.getBin(...place));
  return {
    edges: axes.map(edgesOf),
    axisTitles: axes.map((axis) => axis.fTitle),
    values: cells.map((/** @type {number} */ cell) => histogram.fArray[cell]),
    errors: cells.map((/** @type {number} */ cell) => Math.sqrt(histogram.fSumw2[cell])),
    outside: [histogram.fArray[0], histogram.fArray.at(-1)],
    entries: histogram.fEntries,
  };
}

/** @param {any} object */
function describe(object) {
  const rank = /^TH(\d)D$/.exec(object._typename)?.[1];
  if (rank) return describeHistogram(object, Number(rank));
  // jsroot takes each byte for a character.
  if (object._typename === "TObjString") return { text: Buffer.from(object.fString, "latin1").toString("utf8") };
  return { x: [...object.fX], values: [...object.fY], errors: [...object.fEY] };
}

const file = await openFile(process.argv[2]);
/** @type {Record<string, object>} */
const objects = {};

/** @param {any} directory @param {string} prefix */
async function visit(directory, prefix) {
  for (const { fName, fClassName } of directory.fKeys.filter(
    (/** @type {any} */ key) => key.fName !== "StreamerInfo",
  )) {
    const object = await file.readObject(prefix + fName);
    if (fClassName === "TDirectory") await visit(object, `${prefix}${fName}/`);
    else objects[prefix + fName] = { type: object._typename, title: object.fTitle, ...describe(object) };
  }
}

await visit(file, "");
console.log(JSON.stringify({ classes: file.fStreamerInfos.arr.map((/** @type {any} */ info) => info.fName), objects }));
