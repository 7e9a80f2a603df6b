import { get, post } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { openDialog } from "../../kit/dialog.js";
import { Badge } from "../../kit/facts.js";
import { html } from "../../kit/html.js";
import { Table } from "../../kit/table.js";
import { toast } from "../../kit/toast.js";
import { showName } from "../../kit/words.js";
import { choices } from "./fields.js";
import { NewSecret } from "./new-secret.js";
import { actionsColumn, Records } from "./records.js";

/** @type {import("./records.js").RecordKind} */
const WEBHOOKS = {
  title: "Webhooks",
  noun: "webhook",
  path: "/v1/webhooks",
  nameOf: (webhook) => webhook.url,
  columns: [
    { title: "URL", cell: ({ url }) => html`<code>${url}</code>` },
    { title: "Format", cell: ({ format }) => showName(format) },
    { title: "State", cell: ({ enabled }) => (enabled ? "On" : "Off") },
  ],
  actions: ({ id }) => html`
    <${Button} action=${() => showDeliveries(`/v1/webhooks/${id}/deliveries`)}>Deliveries<//>
    <${NewSecret} path="/v1/webhooks/${id}" />
  `,
  defaults: { enabled: true },
  fields: () => [
    { name: "url", label: "URL", type: "url", required: true },
    {
      name: "format",
      label: "Format",
      type: "select",
      options: choices(["chairtime", "onsched", "booxi"]),
    },
    { name: "enabled", label: "Send events", type: "checkbox" },
  ],
};

export function Webhooks() {
  return html`<${Records} kind=${WEBHOOKS} about="Each change is sent to these addresses." />`;
}

/** @param {string} path */
async function showDeliveries(path) {
  const { items } = await get(path, { limit: 50 });
  /** @param {string} id */
  const replay = (id) => post(`${path}/${id}/replay`).then(() => toast("It will be sent again."));
  /** @type {import("../../kit/table.js").Column<Json>[]} */
  const columns = [
    { title: "Event", cell: ({ type }) => type },
    { title: "State", cell: ({ status }) => html`<${Badge} status=${status} />` },
    { title: "Answer", cell: ({ responseStatus, detail }) => responseStatus ?? detail },
    actionsColumn(({ id }) => html`<${Button} action=${() => replay(id)}>Replay<//>`),
  ];
  await openDialog(
    "Deliveries",
    () =>
      html`<${Table} columns=${columns} rows=${items} whenEmpty="Nothing has been sent yet." />`,
    { wide: true },
  );
}
