// Calls the API.

/** What goes with every request: a page's public key, or its CSRF token. @type {Record<string, string>} */
export const credentials = {};

const ATTEMPTS = 3;

export class Problem extends Error {
  /** @param {number} status 0 if no answer came @param {Json} body */
  constructor(status, body) {
    super(body.detail ?? "The server cannot be reached. Check your connection and try again.");
    this.status = status;
    /** @type {string | undefined} */
    this.code = body.code;
    /** @type {string | undefined} */
    this.field = body.field;
    /** The dates of a series that were refused. @type {{start: string}[] | undefined} */
    this.clashes = body.clashes;
  }
}

/** @param {unknown} failure @param {number[]} statuses @returns {failure is Problem} */
export function refused(failure, ...statuses) {
  return failure instanceof Problem && statuses.includes(failure.status);
}

/**
 * A request that gets no answer is repeated under the same key, so it cannot happen twice.
 * @param {string} method @param {string} path @param {Json} [body] @returns {Promise<any>}
 */
export async function send(method, path, body) {
  const headers = {
    ...credentials,
    "content-type": "application/json",
    "idempotency-key": randomUuid(),
  };
  for (let attempt = 1; ; attempt++) {
    const answer = await fetch(path, {
      method,
      headers,
      body: body && JSON.stringify(body),
      keepalive: method === "DELETE",
    }).catch(() => null);
    if (answer?.ok) return answer.status === 204 ? null : answer.json();
    if (attempt === ATTEMPTS || (answer && answer.status < 502)) throw await problemIn(answer);
    await new Promise((resume) => setTimeout(resume, 500 * attempt));
  }
}

/** @param {Response | null} answer */
export async function problemIn(answer) {
  return new Problem(answer?.status ?? 0, (await answer?.json().catch(() => null)) ?? {});
}

/** @param {string} path @param {Json} [query] */
export function get(path, query) {
  return send("GET", withQuery(path, query));
}

/** @param {string} path @param {Json} [body] */
export function post(path, body = {}) {
  return send("POST", path, body);
}

/** Every page of a list. @param {string} path @param {Json} [query] @returns {Promise<any[]>} */
export async function all(path, query) {
  const items = [];
  let cursor;
  do {
    const page = await get(path, { ...query, limit: 200, cursor });
    items.push(...page.items);
    cursor = page.nextCursor;
  } while (cursor);
  return items;
}

/** @param {string} path @param {Json} [query] what is empty is left out */
export function withQuery(path, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value != null && value !== "");
  return given.length ? `${path}?${new URLSearchParams(given)}` : path;
}

/** crypto.randomUUID is missing on a page that is served without TLS. */
function randomUuid() {
  const hex = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) =>
    byte.toString(16).padStart(2, "0"),
  );
  return hex.join("").replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
