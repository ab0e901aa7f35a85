/** @typedef {Partial<Api["AnalysisRequest"]>} Spec */

/**
 * @typedef {object} Preset
 * @property {string} name
 * @property {string} about
 * @property {(isLarge: boolean) => Spec} spec For a source of 3 to 7 fm, or else of about 1 to 2 fm.
 * @property {boolean} [needsPoints]
 */

/** The parts of a spec that a preset sets or clears. It leaves all others alone. */
export const PRESET_PATHS = ["observables", "mixing.scheme", "pairCuts.minQ", "particles.rapidity"];

// Far more than in a pp collision, and fewer than in all but the most peripheral one of heavy ions.
const TRACKS_OF_LARGE_SOURCE = 200;

// The peak is about 0.2 GeV·fm / R wide. Each axis gives it three bins or more, and reaches well beyond it.
/** @type {(isLarge: boolean) => Api["ObservableSpec"]} */
const pairs = (isLarge) => ({
  name: "pairs",
  variable: "q",
  addConjugate: true,
  axes: [isLarge ? { bins: 40, max: 0.2 } : { bins: 40, max: 0.8 }],
});

/** @type {(isLarge: boolean) => Api["ObservableSpec"]} */
const threeAxes = (isLarge) => ({
  name: "3d",
  variable: "qOutSideLong",
  addConjugate: true,
  axes: [0, 1, 2].map(() => ({ bins: 20, max: isLarge ? 0.15 : 0.6 })),
  slices: { edges: [0.15, 0.25, 0.35, 0.45, 0.6] },
});

/** @type {(isLarge: boolean) => Api["ObservableSpec"]} */
const triplets = (isLarge) => ({
  name: "triplets",
  variable: "ghpAverage",
  addConjugate: true,
  axes: [isLarge ? { bins: 15, max: 0.12 } : { bins: 20, max: 0.5 }],
});

/**
 * A track that the detector has split in two would pass for a peak at the lowest Q.
 * @type {(isLarge: boolean) => Spec}
 */
const withoutSplitTracks = (isLarge) => ({ pairCuts: { minQ: isLarge ? 0.005 : 0.02 } });

/** @type {Preset} */
const PP = {
  name: "pp in Q",
  about: "Like-sign pairs from Q = 0.02 to 0.8 GeV, for λ and a radius of about 1 to 2 fm against N.",
  spec: () => ({ observables: [pairs(false)], ...withoutSplitTracks(false) }),
};

/** @type {Preset} */
const HEAVY_ION = {
  name: "Heavy-ion in three axes",
  about:
    "Out, side and long up to 0.15 GeV in four slices of kT, for radii of 3 to 7 fm. Pairs below Q = 5 MeV are cut.",
  spec: () => ({ observables: [threeAxes(true), pairs(true)], ...withoutSplitTracks(true) }),
};

/** @type {Preset} */
const MODEL = {
  name: "Model output",
  about:
    "Plane waves from the emission points at |y| < 0.5, in Q and in three axes. Nothing is mixed, so few events do.",
  needsPoints: true,
  spec: (isLarge) => ({
    observables: [pairs(isLarge), threeAxes(isLarge)].map((each) => ({ ...each, waveFunction: "planeWave" })),
    particles: { rapidity: { min: -0.5, max: 0.5 } },
    mixing: { scheme: "none" },
  }),
};

/** @type {Preset} */
const TRIPLETS = {
  name: "Triplets",
  about: "K₃ of like-sign triplets beside K₂, without the pairs of lowest Q. The bins suit the size of the events.",
  spec: (isLarge) => ({ observables: [pairs(isLarge), triplets(isLarge)], ...withoutSplitTracks(isLarge) }),
};

export const PRESETS = [PP, HEAVY_ION, MODEL, TRIPLETS];

/** @type {(datasets: Api["Dataset"][]) => boolean} */
export const hasLargeSource = (datasets) =>
  datasets.some(({ events, tracks }) => (tracks ?? 0) > TRACKS_OF_LARGE_SOURCE * (events ?? 0));

/** @type {(preset: Preset, datasets: Api["Dataset"][]) => string | undefined} Why it cannot be used, if so. */
export function obstacle(preset, datasets) {
  const lacking = preset.needsPoints ? datasets.find(({ emissionPoints }) => emissionPoints?.tracks === 0) : undefined;
  return lacking && `Needs emission points, and "${lacking.name}" has none. Its page says how to get them.`;
}

/** @type {(datasets: Api["Dataset"][]) => Preset} */
export function likeliestPreset(datasets) {
  if (datasets.length > 0 && datasets.every(({ emissionPoints }) => emissionPoints?.tracks)) return MODEL;
  return hasLargeSource(datasets) ? HEAVY_ION : PP;
}
