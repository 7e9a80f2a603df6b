/**
 * Follows a stream until the signal ends it. An EventSource gives up after an error status, so this opens a new one.
 * A hidden tab lets go of it, since a browser allows only six connections to a server.
 * @param {string} url @param {AbortSignal} signal
 * @param {Record<string, (data: any) => unknown>} listeners by event, and for `open` and `error`
 */
export function follow(url, signal, listeners) {
  /** @type {EventSource | undefined} */
  let source;
  let retry = 0;

  function reopen() {
    clearTimeout(retry);
    source?.close();
    if (signal.aborted || document.hidden) return;
    source = new EventSource(url);
    for (const [type, listener] of Object.entries(listeners))
      source.addEventListener(type, (event) => listener(event.data && JSON.parse(event.data)));
    source.addEventListener("error", () => {
      source?.close();
      retry = setTimeout(reopen, 1000 + 2000 * Math.random());
    });
  }

  signal.addEventListener("abort", reopen);
  document.addEventListener("visibilitychange", reopen, { signal });
  reopen();
}
