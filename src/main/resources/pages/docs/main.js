import { useEffect, useState } from "preact/hooks";
import { get } from "../kit/api.js";
import { useLoad, useTitle } from "../kit/hooks.js";
import { html, showPage } from "../kit/html.js";
import { WhenLoaded } from "../kit/loading.js";
import { Operation, prose, Schema } from "./entries.js";

const METHODS = ["get", "post", "put", "patch", "delete"];

showPage(html`<${Page} />`);

function Page() {
  useTitle("API reference · Chairtime");
  const loaded = useLoad(() => get("/openapi.json"), []);
  return html`<main>
    <h1>API reference</h1>
    <${WhenLoaded} loaded=${loaded}>
      ${(/** @type {Json} */ api) => html`<${Reference} api=${api} />`}
    <//>
  </main>`;
}

/** @param {{api: Json}} props an OpenAPI document */
function Reference({ api }) {
  const [filter, setFilter] = useState("");
  useEffect(() => {
    // A link may lead to something that the filter hides.
    function follow() {
      setFilter("");
      requestAnimationFrame(reveal);
    }
    addEventListener("hashchange", follow);
    reveal();
    return () => removeEventListener("hashchange", follow);
  }, []);
  const sections = sectionsOf(api);
  /** @param {{text: string}} entry */
  const matches = ({ text }) => text.toLowerCase().includes(filter.trim().toLowerCase());

  return html`<div class="stack">
      <p>${prose(api.info.description)} <a href="/openapi.json">The OpenAPI document</a></p>
      <nav class="row">${sections.map(({ name }) => html`<a href="#tag-${name}">${name}</a>`)}</nav>
      <input
        type="search"
        aria-label="Filter"
        placeholder="Filter routes"
        value=${filter}
        onInput=${(/** @type {Json} */ event) => setFilter(event.target.value)}
      />
    </div>
    ${sections.map(
      ({ name, entries }) =>
        html`<section class="card" id="tag-${name}" hidden=${!entries.some(matches)}>
          <h2>${name}</h2>
          <div>
            ${entries.map((entry) => html`<${Folded} hidden=${!matches(entry)} ...${entry} />`)}
          </div>
        </section>`,
    )}`;
}

/** @typedef {{id: string, text: string, title: View, content: View}} Entry */

/** @param {Json} api @returns {{name: string, entries: Entry[]}[]} */
function sectionsOf(api) {
  const operations = Object.entries(api.paths).flatMap(([path, item]) =>
    METHODS.filter((method) => item[method]).map((method) => ({
      tags: item[method].tags,
      id: item[method].operationId,
      text: `${method} ${path} ${item[method].summary}`,
      title: html`<b class="method ${method}">${method.toUpperCase()}</b><code>${path}</code>
        <span class="quiet">${item[method].summary}</span>`,
      content: html`<${Operation} api=${api} item=${item} operation=${item[method]} />`,
    })),
  );
  const schemas = Object.keys(api.components.schemas)
    .sort()
    .map((name) => ({
      id: name,
      text: name,
      title: html`<code>${name}</code>`,
      content: html`<${Schema} api=${api} schema=${api.components.schemas[name]} />`,
    }));
  return [
    ...api.tags.map((/** @type {Json} */ { name }) => ({
      name,
      entries: operations.filter(({ tags }) => tags.includes(name)),
    })),
    { name: "Schemas", entries: schemas },
  ];
}

/** Its content is drawn when it is first opened. @param {Entry & {hidden: boolean}} props */
function Folded({ id, title, content, hidden }) {
  const [wasOpened, setOpened] = useState(false);
  return html`<details id=${id} hidden=${hidden} onToggle=${() => setOpened(true)}>
    <summary>${title}</summary>
    <div class="stack">${wasOpened && content}</div>
  </details>`;
}

function reveal() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (target instanceof HTMLDetailsElement) target.open = true;
  target?.scrollIntoView();
}
