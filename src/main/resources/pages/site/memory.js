// What a page keeps through Back and reload, for as long as its tab is open.
//
// A browser may deny storage, above all to a frame in another site. The memory then goes into the
// history entry, and to widget.js, which hands it back as the frame's name when that site reloads.

const KEY = "chairtime";

export const isFramed = parent !== window;

/** Only widget.js names its frame with JSON. A site with a frame of its own is sent no memory. */
const fromWidget = isFramed ? attempt(() => JSON.parse(window.name)) : undefined;

/** @type {Json} */
const memory = stored() ?? history.state?.[KEY] ?? fromWidget?.[KEY] ?? {};

/** @param {string} name */
export function recall(name) {
  return memory[name];
}

/** @param {string} name @param {unknown} value plain data */
export function remember(name, value) {
  // Another page of this tab may have written while this one waited in the Back cache.
  Object.assign(memory, stored(), { [name]: value });
  try {
    sessionStorage.setItem(KEY, JSON.stringify(memory));
  } catch {
    attempt(() => history.replaceState({ [KEY]: memory }, ""));
    if (!fromWidget) return;
    // The next page in this frame starts from the name, which would still have an earlier basket.
    window.name = JSON.stringify({ [KEY]: memory });
    parent.postMessage({ [KEY]: memory }, "*");
  }
}

function stored() {
  return attempt(() => JSON.parse(sessionStorage.getItem(KEY) ?? "null"));
}

/** For what a browser may forbid. @template T @param {() => T} action @returns {T | undefined} */
export function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}
