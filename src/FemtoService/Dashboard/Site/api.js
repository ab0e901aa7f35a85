const KEY = "femto-key";

export class ApiError extends Error {
  /** @param {number} status @param {string} body */
  constructor(status, body) {
    const problem = parseProblem(body);
    super(problem?.detail ? inFormNotation(problem.detail) : unexplained(status));
    this.status = status;
    this.faults = problem?.errors ?? {};
  }
}

/**
 * The service suggests a range as two query options, where these pages take it as "2-10".
 * @type {(message: string) => string}
 */
const inFormNotation = (message) =>
  message
    .replace(/^(min|max)Multiplicity: /, "")
    .replace(/minMultiplicity=(\d+)&maxMultiplicity=(\d+)/g, "$1-$2")
    .replace(/minCount=(\d+)&maxCount=(\d+)/g, "n from $1 to $2");

/** @param {number} status */
function unexplained(status) {
  if (status === 413) return "This is larger than the size limit of a proxy in front of the service.";
  return status ? `The server answered with status ${status}.` : "The service cannot be reached.";
}

/** @type {(body: string) => Api["Problem"] | null} */
function parseProblem(body) {
  try {
    return JSON.parse(body);
  } catch {
    return null;
  }
}

export const storedKey = () => sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);

/** @param {string | null} key @param {boolean} outlivesTab */
export function storeKey(key, outlivesTab = false) {
  sessionStorage.removeItem(KEY);
  localStorage.removeItem(KEY);
  if (key) (outlivesTab ? localStorage : sessionStorage).setItem(KEY, key);
}

/**
 * Leaves out the parameters that have no value.
 * @param {string} path
 * @param {Record<string, string | number | null | undefined>} parameters
 */
export function withQuery(path, parameters) {
  const given = Object.entries(parameters).filter(([, value]) => (value ?? "") !== "");
  const query = String(new URLSearchParams(given.map(([name, value]) => [name, String(value)])));
  return query ? `${path}?${query.replaceAll("%2C", ",")}` : path;
}

/**
 * Relative to the page, so that the service can sit below a proxy's path.
 * @type {(route: string) => string}
 */
export const address = (route) => new URL(`api/v1/${route}`, document.baseURI).href;

/** @returns {Record<string, string>} */
const authorization = () => (storedKey() ? { Authorization: `Bearer ${storedKey()}` } : {});

/** @param {string} route @param {RequestInit} init */
export async function send(route, init = {}) {
  const response = await fetch(address(route), { ...init, headers: { ...authorization(), ...init.headers } }).catch(
    (error) => Promise.reject(init.signal?.aborted ? error : new ApiError(0, "")),
  );
  if (!response.ok) throw new ApiError(response.status, await response.text());
  return response;
}

/** @type {<T>(route: string, signal?: AbortSignal) => Promise<T>} */
export const get = async (route, signal) => (await send(route, { signal })).json();

/** @type {<T>(route: string, body?: object, signal?: AbortSignal) => Promise<T>} */
export const post = async (route, body, signal) =>
  (
    await send(route, {
      method: "POST",
      body: JSON.stringify(body),
      headers: { "Content-Type": "application/json" },
      signal,
    })
  ).json();

/**
 * Unlike fetch, XMLHttpRequest tells how far an upload is.
 * @param {File[]} files
 * @param {Api["ImportOptions"]} options
 * @param {(share: number) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<Api["Dataset"]>}
 */
export function upload(files, options, onProgress, signal) {
  const body = new FormData();
  for (const file of files) body.append("files", file);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", address(withQuery("datasets", options)));
    for (const [name, value] of Object.entries(authorization())) request.setRequestHeader(name, value);
    request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    request.onloadend = () => {
      if (request.status === 202) resolve(JSON.parse(request.responseText));
      else if (signal.aborted) reject(signal.reason);
      else if (request.status) reject(new ApiError(request.status, request.responseText));
      else
        reject(
          new Error("The upload broke off. The service may have stopped, or the files may exceed its size limit."),
        );
    };
    signal.addEventListener("abort", () => request.abort());
    request.send(body);
  });
}

/** @param {Blob} blob @param {string} name */
export function save(blob, name) {
  const anchor = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

/**
 * A plain link could not carry the key.
 * @param {string} route @param {AbortSignal} [signal]
 */
export async function fetchFile(route, signal) {
  const response = await send(route, { signal });
  const name = /filename="?([^";]+)/.exec(response.headers.get("Content-Disposition") ?? "")?.[1];
  return { blob: await response.blob(), name: name ?? "result.json" };
}

/** @param {string} route */
export async function download(route) {
  const { blob, name } = await fetchFile(route);
  save(blob, name);
}

/**
 * The key stays out of it, since the line is made to be passed on.
 * @param {string} route @param {Api["Identity"]} me
 */
export function curl(route, me, flags = "") {
  const key = me.keyId ? ' -H "Authorization: Bearer $FEMTO_KEY"' : "";
  return `curl${flags}${key} '${address(route).replaceAll("'", "%27")}'`;
}
