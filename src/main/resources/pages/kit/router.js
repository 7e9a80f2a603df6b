// Keeps a page's state in its address, so that Back, reload and a copied link all work.
import { useLayoutEffect, useState } from "preact/hooks";
import { withQuery } from "./api.js";
import { html } from "./html.js";

/** @typedef {{path: string, query: Record<string, string | undefined>}} Address */

/** @type {Set<() => void>} */
const listeners = new Set();
const announce = () => listeners.forEach((listener) => listener());
addEventListener("popstate", announce);

/** @returns {Address} */
export function currentAddress() {
  const query = Object.fromEntries(new URLSearchParams(location.search));
  return { path: location.pathname, query };
}

/** The current address. The component is drawn again when it changes. */
export function useAddress() {
  const [, setSeen] = useState(location.href);
  useLayoutEffect(() => {
    const listener = () => setSeen(location.href);
    listeners.add(listener);
    listener();
    return () => listeners.delete(listener);
  }, []);
  return currentAddress();
}

/** The current address with some parameters changed. An empty one is removed. @param {Json} changes */
export function addressWith(changes) {
  const { path, query } = currentAddress();
  return withQuery(path, { ...query, ...changes });
}

/** Goes to an address of this page. @param {string} address @param {{replace?: boolean}} [options] */
export function go(address, { replace = false } = {}) {
  if (address === location.pathname + location.search && !location.hash) return;
  if (replace) history.replaceState(null, "", address);
  else history.pushState(null, "", address);
  announce();
}

/** A link to an address of this page, which is not loaded again. @param {{href: string} & Json} props */
export function Link({ href, ...attributes }) {
  /** @param {MouseEvent} event */
  function follow(event) {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    go(href);
  }
  return html`<a href=${href} onClick=${follow} ...${attributes} />`;
}
