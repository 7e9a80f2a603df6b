import { get, post, send } from "../../kit/api.js";
import { ask, button, dialog, facts, fill, h, table, toast } from "../../old/dom.js";
import { form } from "../../old/form.js";

/**
 * @typedef {object} Kind
 * @property {string} title
 * @property {string} noun
 * @property {string} path
 * @property {Record<string, (record: any) => Child>} columns
 * @property {(record?: any) => import("../../old/form.js").Field[]} fields for a record, or for a new one. With none, it is not offered.
 * @property {Json} [defaults]
 * @property {string} [method] for an edit
 * @property {() => Json} [query]
 * @property {(record: any) => Child} [actions]
 * @property {(record: any) => unknown} [afterSaving]
 * @property {Child} [tools]
 * @property {"h1" | "h2"} [heading]
 */

/** A list that can be added to, edited and deleted from. @param {Kind} kind */
export async function records(kind) {
  const { noun, path, columns } = kind;
  const list = h("div", { class: "card" });
  let latest = 0;

  /** @param {Json[]} [earlier] @param {string} [cursor] */
  async function refresh(earlier = [], cursor) {
    const turn = ++latest;
    const page = await get(path, { ...kind.query?.(), limit: 50, cursor });
    if (turn !== latest) return;
    const found = [...earlier, ...page.items];
    const rows = found.map((record) => [
      ...Object.values(columns).map((cell) => cell(record)),
      h(
        "div",
        { class: "row" },
        kind.actions?.(record),
        kind.fields(record).length > 0 && button("Edit", () => edit(record)),
        button("Delete", () => remove(record)),
      ),
    ]);
    fill(
      list,
      table([...Object.keys(columns), "Actions"], rows, `There is no ${noun} to show.`),
      page.nextCursor && button("Show more", () => refresh(found, page.nextCursor)),
    );
  }

  /** @param {Json} [record] */
  function edit(record) {
    dialog(`${record ? "Edit" : "New"} ${noun}`, (close) =>
      form(kind.fields(record), record ?? kind.defaults ?? {}, "Save", async (values) => {
        const saved = record
          ? await send(kind.method ?? "PATCH", `${path}/${record.id}`, values)
          : await post(
              path,
              Object.fromEntries(Object.entries(values).filter(([, value]) => value != null)),
            );
        close();
        announce(saved);
        await (kind.afterSaving?.(saved) ?? refresh());
      }),
    );
  }

  /** @param {Json} record */
  async function remove(record) {
    if (!(await ask(`Delete this ${noun}?`, "Delete it"))) return;
    await send("DELETE", `${path}/${record.id}`);
    await (kind.afterSaving?.(record) ?? refresh());
  }

  await refresh();
  const add = kind.fields().length > 0 && button(`Add ${noun}`, () => edit(), { class: "primary" });
  return {
    refresh,
    element: h(
      "section",
      { class: "stack" },
      h(
        "div",
        { class: "spread wrap" },
        h(kind.heading ?? "h1", {}, kind.title),
        h("div", { class: "row" }, kind.tools, add),
      ),
      list,
    ),
  };
}

/** Says that it was saved, with any secret or consequence. @param {Json} saved */
export function announce(saved) {
  const outside = saved.appointmentsOutsideHours?.length;
  if (saved.secret)
    dialog("Copy the secret now", () =>
      facts([
        ["Key", saved.key && h("code", {}, saved.key)],
        ["Secret", h("code", {}, saved.secret)],
      ]),
    );
  else if (outside)
    toast(
      `Saved. Appointments that now lie outside the hours, and still stand: ${outside}.`,
      "alert",
    );
  else toast("Saved.");
}
