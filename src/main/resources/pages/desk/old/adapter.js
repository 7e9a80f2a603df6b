import { useEffect, useRef } from "preact/hooks";
import { html } from "../../kit/html.js";
import { fill } from "../../old/dom.js";
import { useDesk } from "../context.js";

/** Shows a view that builds its own elements. @param {(desk: any) => Promise<Child>} view */
export function adapted(view) {
  return function Adapted() {
    const desk = useDesk();
    const root = useRef(/** @type {any} */ (null));
    const refreshers = useRef(/** @type {any[]} */ ([]));
    useEffect(() => {
      const life = new AbortController();
      refreshers.current = [];
      view({
        ...desk,
        signal: life.signal,
        reload: async () => desk.reloadCatalog(),
        onChange: (/** @type {any} */ refresh) => refreshers.current.push(refresh),
      }).then((content) => life.signal.aborted || fill(root.current, content));
      return () => life.abort();
    }, [desk.shops]);
    useEffect(() => refreshers.current.forEach((refresh) => refresh()), [desk.revision]);
    return html`<div class="stack" ref=${root} />`;
  };
}
