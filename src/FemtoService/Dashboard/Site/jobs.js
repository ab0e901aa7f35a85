import { post, send } from "./api.js";
import { action, count, failure, fold, h, link, moment, warning } from "./dom.js";
import { isUnfinished } from "./progress.js";
import { table } from "./table.js";

/** @type {(job: Job) => boolean} Its status is "failed", but nothing is wrong with its file. */
export const needsChoice = (job) => "importChoices" in job && job.importChoices.length > 0;

/** @param {Job} job */
function badge(job) {
  if (needsChoice(job)) return h("span", "badge waiting", "needs a choice");
  const text = job.status === "running" ? `running ${Math.floor(100 * job.progress)}%` : job.status;
  return h("span", `badge ${job.status}`, text);
}

/** @type {(job: Job, me: Api["Identity"]) => boolean} */
export const mayChange = (job, me) => me.role === "admin" || (me.role === "member" && job.ownerId === me.keyId);

/** @param {Api["Analysis"]} analysis */
export const datasetLinks = ({ datasets }) =>
  h("div", "", ...datasets.map(({ id, name }) => h("div", "", link(`#/datasets/${id}`, name))));

/** @param {JobKind} kind @param {Job[]} jobs */
export function jobTable(kind, jobs) {
  if (!jobs.length) return h("p", "soft", `There are no ${kind} to show.`);
  const hasOwners = jobs.some((job) => job.owner);
  return table(
    ["Name", "Status", "Events", ...(hasOwners ? ["Owner"] : []), "Created"],
    jobs.map((job) => [
      link(`#/${kind}/${job.id}`, job.name),
      badge(job),
      count("spec" in job ? job.eventsAnalyzed : job.events),
      ...(hasOwners ? [job.owner] : []),
      h("time", { dateTime: job.createdAt }, moment(job.createdAt)),
    ]),
  );
}

/**
 * The name, status, actions, error and warnings of a dataset or an analysis.
 * @param {JobKind} kind @param {Job} job @param {Visit} visit @param {string} summary @param {Child} nextStep
 */
export function jobHeading(kind, job, visit, summary, nextStep) {
  const [route, outlet] = [`${kind}/${job.id}`, h("div", "")];
  const cancel = action("Cancel", outlet, () => post(`${route}/cancel`).then(visit.reload));
  const remove = action("Delete", outlet, async () => {
    if (!confirm(`Delete "${job.name}" for good?`)) return;
    await send(route, { method: "DELETE" });
    location.hash = `#/${kind}`;
  });
  const about = [summary, job.owner && `by ${job.owner}`, moment(job.createdAt)].filter(Boolean).join(" · ");
  const warnings = job.warnings.map(warning);
  return [
    h(
      "div",
      "row spread",
      h("div", "", h("h1", "", job.name), h("div", "row soft", !isUnfinished(job) && badge(job), h("span", "", about))),
      h(
        "div",
        "row",
        visit.me.role !== "reader" && nextStep,
        mayChange(job, visit.me) && (isUnfinished(job) ? cancel : remove),
      ),
    ),
    outlet,
    job.error && !needsChoice(job) && failure(job.error),
    ...warnings.slice(0, 3),
    warnings.length > 3 && fold(`More warnings (${warnings.length - 3})`, ...warnings.slice(3)),
  ];
}
