import { fill, h } from "./dom.js";
import { hasLargeSource, obstacle, PRESET_PATHS, PRESETS } from "./presets.js";
import { valueAt } from "./request-form.js";
import { meaning } from "./spec-defaults.js";

/** @typedef {import("./presets.js").Preset} Preset */
/** @typedef {Partial<Api["AnalysisRequest"]>} Spec */

/** @type {(spec: Spec) => string} */
const presetPart = (spec) => PRESET_PATHS.map((path) => meaning(valueAt(spec, path), path)).join();

/** @type {(spec: Spec, presets?: Preset[]) => Spec | undefined} What one of the presets gives, if the spec has it. */
export const presetIn = (spec, presets = PRESETS) =>
  presets
    .flatMap((preset) => [preset.spec(false), preset.spec(true)])
    .find((each) => presetPart(each) === presetPart(spec));

/**
 * The presets as radio buttons. Settings that one of them would replace become a further button, so none is lost.
 * @param {import("./spec-parts.js").Form} form @param {() => Api["Dataset"][]} datasets @param {() => void} redraw
 */
export function presetPicker(form, datasets, redraw) {
  const element = h("div", { className: "options", role: "radiogroup", ariaLabel: "Preset" });
  /** @type {Preset[]} */
  const kept = [];

  /** @type {(about: string) => Preset} */
  const own = (about) => {
    const spec = structuredClone(form.request);
    return { name: kept.length ? `Your own (${kept.length + 1})` : "Your own", about, spec: () => spec };
  };
  const isOwn = () => !presetIn(form.request, [...PRESETS, ...kept]);

  /** @param {Preset} preset */
  const choose = (preset) => {
    const names = (form.request.observables ?? []).map(({ name }) => name).join(", ");
    if (isOwn()) kept.push(own(`Kept from before you chose a preset: ${names || "no observables"}.`));
    const spec = structuredClone(preset.spec(hasLargeSource(datasets())));
    for (const path of PRESET_PATHS) form.set(path, valueAt(spec, path) ?? null);
    redraw();
    /** @type {HTMLElement | null} */ (element.querySelector(":checked"))?.focus();
  };

  /** @param {Preset} preset */
  const option = (preset) => {
    const [checked, why] = [Boolean(presetIn(form.request, [preset])), obstacle(preset, datasets())];
    const input = h("input", { type: "radio", name: "preset", value: preset.name, checked, disabled: Boolean(why) });
    input.onchange = () => choose(preset);
    return h("label", "option", input, h("strong", "", preset.name), h("span", "soft", why ?? preset.about));
  };

  const refresh = () => {
    const current = isOwn() ? [own("As set below. It is kept here if you choose a preset.")] : [];
    fill(element, ...[...PRESETS, ...kept, ...current].map(option));
  };
  return { element, refresh };
}
