import { ApiError, send } from "./api.js";
import { card, duration, failure, fill, h } from "./dom.js";

/** @type {(job: Pick<Job, "status">) => boolean} */
export const isUnfinished = (job) => job.status === "queued" || job.status === "running";

/**
 * Shows a job's progress, and the page anew once it ends.
 * @param {string} route @param {string} title @param {Visit} visit
 */
export function progressCard(route, title, visit) {
  const [bar, text] = [h("progress", { max: 1, ariaLabel: title }), h("p", "")];
  const section = card(title, bar, text);
  /** @param {Api["JobProgress"] | null} state Null while the service is away. */
  const show = (state) => {
    if (!state) return fill(text, "The service cannot be reached. Trying again …");
    bar.value = state.progress;
    const left = state.secondsLeft === null ? "" : `, about ${duration(state.secondsLeft)} left`;
    return fill(text, state.status === "queued" ? "Queued" : `${Math.floor(100 * state.progress)}%${left}`);
  };
  follow(route, show, visit.signal).then(visit.reload, (error) => fill(text, failure(error)));
  return section;
}

/**
 * @param {string} route
 * @param {(state: Api["JobProgress"] | null) => void} show
 * @param {AbortSignal} signal
 */
async function follow(route, show, signal) {
  for (;;) {
    try {
      for await (const state of events(await send(`${route}/progress`, { signal }))) {
        if (!isUnfinished(state)) return;
        show(state);
      }
    } catch (error) {
      const isRefusal = error instanceof ApiError && error.status >= 400 && error.status < 429;
      if (signal.aborted || isRefusal) throw error;
      show(null);
    }
    await new Promise((resume) => setTimeout(resume, 1000));
  }
}

/**
 * EventSource could not send the key.
 * @param {Response} response
 * @returns {AsyncGenerator<Api["JobProgress"]>}
 */
async function* events(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    yield* lines.filter((line) => line.startsWith("data:")).map((line) => JSON.parse(line.slice("data:".length)));
  }
}
