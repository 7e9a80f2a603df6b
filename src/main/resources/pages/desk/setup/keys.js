import { html } from "../../kit/html.js";
import { showName } from "../../kit/words.js";
import { choices } from "./fields.js";
import { NewSecret } from "./new-secret.js";
import { Records } from "./records.js";

const KIND = {
  name: "kind",
  label: "Kind",
  type: "select",
  options: choices(["oauth_client", "secret_key", "public_key", "woo"]),
};
const ORIGINS = {
  name: "origins",
  label: "Sites that may use it",
  type: "list",
  hint: "One on each line, such as https://example.com",
};

/** @type {import("./records.js").RecordKind} */
const KEYS = {
  title: "Keys",
  noun: "key",
  path: "/v1/credentials",
  nameOf: (key) => key.name ?? showName(key.kind),
  textOf: ({ name, kind, key, id }) => [name, showName(kind), key ?? id].join(" "),
  columns: [
    { title: "Name", cell: ({ name }) => name && html`<b>${name}</b>` },
    { title: "Kind", cell: ({ kind }) => showName(kind) },
    { title: "Key", cell: ({ key, id }) => html`<code>${key ?? id}</code>` },
    { title: "May", cell: ({ scopes }) => scopes.join(", ") },
  ],
  actions: ({ id }) => html`<${NewSecret} path="/v1/credentials/${id}" />`,
  defaults: { scopes: ["read", "write"] },
  fields: (key, typed) => [
    { name: "name", label: "Name" },
    ...(key ? [] : [KIND]),
    { name: "scopes", label: "May", type: "several", options: choices(["read", "write"]) },
    ...((key ?? typed).kind === "public_key" ? [ORIGINS] : []),
  ],
};

export function Keys() {
  return html`<${Records} kind=${KEYS} about="Other programs use these to call the API." />`;
}
