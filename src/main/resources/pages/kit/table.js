import { useMemo, useState } from "preact/hooks";
import { Button } from "./button.js";
import { useLoad, useSettled } from "./hooks.js";
import { html } from "./html.js";
import { Icon } from "./icon.js";
import { WhenLoaded } from "./loading.js";

/**
 * @template Row
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: Row) => View} cell
 * @property {boolean} [isNumber] sets it to the right
 */

/**
 * On a narrow screen, each row becomes a list of its cells.
 * @template {Json} Row
 * @param {{columns: Column<Row>[], rows: Row[], whenEmpty: string}} props
 */
export function Table({ columns, rows, whenEmpty }) {
  if (rows.length === 0) return html`<p class="empty">${whenEmpty}</p>`;
  /** @param {Column<Row>} column */
  const classOf = (column) => (column.isNumber ? "number" : null);
  /** @param {Row} row */
  const cellsOf = (row) =>
    columns.map(
      (column) =>
        html`<td class=${classOf(column)} data-label=${column.title}>${column.cell(row)}</td>`,
    );
  return html`<table>
    <thead>
      <tr>
        ${columns.map((column) => html`<th class=${classOf(column)}>${column.title}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows.map(
        (row) =>
          html`<tr key=${row.id}>
            ${cellsOf(row)}
          </tr>`,
      )}
    </tbody>
  </table>`;
}

/**
 * A table with a search field, which shows a page at a time.
 * @template {Json} Row
 * @param {object} props
 * @param {string} props.label the search field's name
 * @param {Column<Row>[]} props.columns
 * @param {(text: string, cursor?: string) => ListPage<Row> | Promise<ListPage<Row>>} props.search
 * @param {string} props.whenEmpty
 * @param {unknown} [props.revision] when it changes, the rows are read again
 */
export function SearchTable({ label, columns, search, whenEmpty, revision }) {
  const [typed, setTyped] = useState("");
  const text = useSettled(typed.trim());
  const [paging, setPaging] = useState({ text, cursors: /** @type {string[]} */ ([]) });
  const cursors = paging.text === text ? paging.cursors : [];
  const cursor = cursors.at(-1);
  const asked = useMemo(() => [text, cursor, revision], [text, cursor, revision]);
  const loaded = useLoad(() => search(text, cursor), [], asked);
  const next = loaded.data?.nextCursor;
  /** @param {string[]} cursors */
  const turnTo = (cursors) => setPaging({ text, cursors });

  return html`<div class="card">
    <div class="search">
      <${Icon} name="search" />
      <input
        type="search"
        aria-label=${label}
        placeholder=${label}
        value=${typed}
        onInput=${(/** @type {Json} */ event) => setTyped(event.target.value)}
      />
    </div>
    <${WhenLoaded} loaded=${loaded}>
      ${(/** @type {ListPage<Row>} */ page) =>
        html`<${Table}
          columns=${columns}
          rows=${page.items}
          whenEmpty=${text ? "Nothing matches." : whenEmpty}
        />`}
    <//>
    ${
      (cursor || next) &&
      html`<div class="row">
        <${Button} disabled=${!cursor} action=${() => turnTo(cursors.slice(0, -1))}>Previous<//>
        <${Button} disabled=${!next} action=${() => next && turnTo([...cursors, next])}>Next<//>
      </div>`
    }
  </div>`;
}
