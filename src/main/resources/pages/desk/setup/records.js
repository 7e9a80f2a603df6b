import { all, post, send } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { ask } from "../../kit/dialog.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { matching } from "../../kit/search.js";
import { SearchTable } from "../../kit/table.js";
import { toast } from "../../kit/toast.js";
import { useDesk } from "../context.js";
import { editInDialog } from "./saving.js";

const PAGE_SIZE = 50;

/**
 * A kind of record, such as a shop or a key.
 * @typedef {object} RecordKind
 * @property {string} title
 * @property {string} noun
 * @property {string} path
 * @property {import("../../kit/table.js").Column<any>[]} columns
 * @property {(record: any) => string} nameOf
 * @property {(record: any, typed: Json) => import("../../kit/field.js").FieldSpec[]} fields a new record is undefined
 * @property {("add" | "edit" | "delete")[]} [allows] by default all three
 * @property {Json} [defaults] for a new record
 * @property {string} [method] for an edit
 * @property {(record: any) => string} [textOf] what a search reads, by default the name
 * @property {(one: any, other: any) => number} [order] by default that of the names
 * @property {(record: any, reload: () => void) => View} [actions]
 * @property {(record: any) => Promise<View>} [deleteWarning]
 * @property {boolean} [isCatalog] the rest of the desk shows these records too
 * @property {boolean} [wide]
 */

/**
 * A list that can be searched, added to, edited and deleted from.
 * @param {{kind: RecordKind, heading?: "h1" | "h2", about?: View, tools?: View}} props
 */
export function Records({ kind, heading = "h1", about, tools }) {
  const { noun, path, nameOf, allows = ["add", "edit", "delete"] } = kind;
  const { order = (one, other) => nameOf(one).localeCompare(nameOf(other)) } = kind;
  const { reloadCatalog } = useDesk();
  const loaded = useLoad(async () => (await all(path)).sort(order), [path]);

  function reload() {
    loaded.reload();
    if (kind.isCatalog) reloadCatalog();
  }

  /** @param {Json} [record] */
  async function edit(record) {
    const saved = await editInDialog(record ? `Edit ${nameOf(record)}` : `New ${noun}`, {
      fields: (typed) => kind.fields(record, typed),
      values: record ?? kind.defaults,
      wide: kind.wide,
      save: (values) =>
        record
          ? send(kind.method ?? "PATCH", `${path}/${record.id}`, values)
          : post(path, withoutEmpty(values)),
    });
    if (saved) reload();
  }

  /** @param {Json} record */
  async function remove(record) {
    const detail = await kind.deleteWarning?.(record);
    if (!(await ask(`Delete ${nameOf(record)}?`, `Delete the ${noun}`, { detail }))) return;
    await send("DELETE", `${path}/${record.id}`);
    toast("Deleted.");
    reload();
  }

  const actions = actionsColumn(
    (record) => html`
      ${kind.actions?.(record, reload)}
      ${allows.includes("edit") && html`<${Button} action=${() => edit(record)}>Edit<//>`}
      ${allows.includes("delete") && html`<${Button} action=${() => remove(record)}>Delete<//>`}
    `,
  );
  return html`<section class="stack">
    <${SectionHead} title=${kind.title} heading=${heading} about=${about}>
      ${tools}
      ${
        allows.includes("add") &&
        html`<${Button} class="primary" icon="plus" action=${() => edit()}>Add ${noun}<//>`
      }
    <//>
    <${WhenLoaded} loaded=${loaded}>
      ${(/** @type {Json[]} */ records) =>
        html`<${ListTable}
          label="Search ${kind.title.toLowerCase()}"
          columns=${[...kind.columns, actions]}
          rows=${records}
          textOf=${kind.textOf ?? nameOf}
          whenEmpty="There is no ${noun} yet."
        />`}
    <//>
  </section>`;
}

/** @param {{title: string, heading?: "h1" | "h2", about?: View, children?: View}} props */
export function SectionHead({ title, heading = "h1", about, children }) {
  return html`<div class="spread wrap">
    <div>
      <${heading}>${title}<//>
      ${about && html`<p class="quiet">${about}</p>`}
    </div>
    <div class="row">${children}</div>
  </div>`;
}

/** A searchable table of rows that the page already has. @param {{rows: Json[], textOf: (row: any) => string} & Json} props */
export function ListTable({ rows, textOf, ...table }) {
  /** @param {string} text */
  function search(text, cursor = "0") {
    const found = matching(rows, text, textOf);
    const end = Number(cursor) + PAGE_SIZE;
    return {
      items: found.slice(Number(cursor), end),
      nextCursor: end < found.length ? String(end) : null,
    };
  }
  return html`<${SearchTable} search=${search} revision=${rows} ...${table} />`;
}

/** @param {(row: any) => View} buttonsOf @returns {import("../../kit/table.js").Column<any>} */
export function actionsColumn(buttonsOf) {
  return {
    title: "Actions",
    isNumber: true,
    cell: (row) => html`<div class="row row-actions">${buttonsOf(row)}</div>`,
  };
}

/** @param {Json} values */
function withoutEmpty(values) {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value != null));
}
