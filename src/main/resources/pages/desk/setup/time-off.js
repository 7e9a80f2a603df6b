import { all, post, send } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { openDialog } from "../../kit/dialog.js";
import { Form } from "../../kit/form.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { Table } from "../../kit/table.js";
import { instantOf, showDate, showTime } from "../../kit/time.js";
import { actionsColumn } from "./records.js";
import { announce } from "./saving.js";

const FIELDS = [
  { name: "start", label: "From", type: "datetime-local", required: true },
  { name: "end", label: "Until", type: "datetime-local", required: true },
  { name: "reason", label: "Reason" },
];

/** @param {{name: string, path: string}} stylist @param {string} zone */
export function editTimeOff({ name, path }, zone) {
  return openDialog(
    `Time off for ${name}`,
    (close) => html`<${TimeOff} path="${path}/blocks" zone=${zone} onAdded=${close} />`,
  );
}

/** @param {{path: string, zone: string, onAdded: () => void}} props */
function TimeOff({ path, zone, onAdded }) {
  const blocks = useLoad(() => all(path), [path]);
  /** @param {string} time */
  const show = (time) => `${showDate(time)}, ${showTime(time)}`;
  /** @param {string} id */
  const remove = (id) => send("DELETE", `${path}/${id}`).then(blocks.reload);
  /** @type {import("../../kit/table.js").Column<Json>[]} */
  const columns = [
    { title: "From", cell: ({ start }) => show(start) },
    { title: "Until", cell: ({ end }) => show(end) },
    { title: "Reason", cell: ({ reason }) => reason },
    actionsColumn(({ id }) => html`<${Button} action=${() => remove(id)}>Delete<//>`),
  ];

  /** @param {Json} values */
  async function add(values) {
    const [start, end] = [values.start, values.end].map((time) =>
      instantOf(time.slice(0, 10), time.slice(11, 16), zone),
    );
    const saved = await post(path, { start, end, reason: values.reason });
    onAdded();
    announce(saved);
  }

  return html`<${WhenLoaded} loaded=${blocks}>
      ${(/** @type {Json[]} */ rows) =>
        html`<${Table} columns=${columns} rows=${rows} whenEmpty="None is planned." />`}
    <//>
    <${Form} fields=${FIELDS} submit="Add" onSubmit=${add} />`;
}
