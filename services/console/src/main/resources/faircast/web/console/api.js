// Calls the API. Paths are relative, so the console also works under a proxy's prefix.

const TIMEOUT_MS = 30_000;

// Parts of a page that need the same answer share one call, until the next round of updates.
let calls = new Map();

export function address(path, parameters = {}) {
  const given = Object.entries(parameters)
    .flatMap(([name, values]) => [values].flat().map((value) => [name, value]))
    .filter(([, value]) => value !== undefined && value !== null && value !== "");
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

export function panelPath(name, rest = "") {
  return `panels/${encodeURIComponent(name)}${rest && "/"}${rest}`;
}

/** Fails with an error whose `status` is the answer's, or is undefined if none came. */
export function get(path, parameters) {
  const target = address(`api/${path}`, parameters);
  if (!calls.has(target)) {
    calls.set(target, call(target));
  }
  return calls.get(target);
}

/** Pairs of id and name, for those of some series that have one. They are a nicety, so a failure gives none. */
export async function seriesNames(panel, series) {
  const none = { items: [] };
  const { items } = series.length > 0 ? await get(panelPath(panel, "series"), { series }).catch(() => none) : none;
  return items.filter(({ name }) => name).map((row) => [row.series, row.name]);
}

/** Changes something. It fails as `get` does. */
export function send(method, path, body) {
  const content = body && { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  // Under the page's own policy some browsers would hide its origin, which the server checks.
  return call(`api/${path}`, { method, referrerPolicy: "same-origin", ...content });
}

export function forgetAnswers() {
  calls = new Map();
}

async function call(target, options) {
  // A page that was opened with a password in its address may not fetch relative to that.
  const response = await fetch(new URL(target, location.origin + location.pathname), {
    ...options,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (!response.ok) {
    const { error } = await response.json().catch(() => ({}));
    throw Object.assign(new Error(error ?? `the server answered HTTP ${response.status}`), { status: response.status });
  }
  return response.json();
}
