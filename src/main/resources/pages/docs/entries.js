// Draws the operations and schemas of an OpenAPI document.
import { html } from "../kit/html.js";
import { Table } from "../kit/table.js";

/** @typedef {{name: string, required?: boolean, schema: Json, about?: string}} FieldRow */

/** @type {import("../kit/table.js").Column<FieldRow>[]} */
const COLUMNS = [
  {
    title: "Name",
    cell: ({ name, required }) =>
      html`<code>${name}</code> ${required && html`<small>required</small>`}`,
  },
  { title: "Type", cell: ({ schema }) => typeOf(schema) },
  {
    title: "Notes",
    cell: ({ schema, about }) => [
      prose(about),
      "default" in schema && ` Default: ${schema.default}.`,
    ],
  },
];

/** @param {{api: Json, item: Json, operation: Json}} props `item` is the operation's path */
export function Operation({ api, item, operation }) {
  const parameters = [...(item.parameters ?? []), ...(operation.parameters ?? [])]
    .map((one) => resolved(api, one))
    .map((one) => ({ ...one, about: `In the ${one.in}. ${one.description ?? ""}` }));
  const answers = Object.entries(operation.responses).filter(([status]) => status.startsWith("2"));
  return html`
    <p>${prose(operation.description)} For: ${operation["x-roles"]?.join(", ") ?? "anyone"}.</p>
    ${parameters.length > 0 && html`<h3>Parameters</h3>`}
    <${Fields} rows=${parameters} />
    ${operation.requestBody && html`<${Body} api=${api} title="Request" message=${operation.requestBody} />`}
    ${answers.map(
      ([status, answer]) => html`<${Body} api=${api} title="Answer ${status}" message=${answer} />`,
    )}
  `;
}

/** @param {{api: Json, schema: Json}} props */
export function Schema({ api, schema }) {
  return html`<p>${typeOf(schema)}. ${prose(schema.description)}</p>
    <${Fields} rows=${fieldsOf(api, schema)} />`;
}

/** With what is between backticks as code. @param {string} [text] */
export function prose(text = "") {
  return text.split("`").map((piece, place) => (place % 2 ? html`<code>${piece}</code>` : piece));
}

/** @param {{api: Json, title: string, message: Json}} props */
function Body({ api, title, message }) {
  return Object.entries(resolved(api, message).content ?? { "": {} }).map(([type, { schema }]) => {
    const rows = schema ? fieldsOf(api, schema) : [];
    return html`<h3>${title} <small>${type}</small></h3>
      <${Fields} rows=${rows} />
      ${schema && rows.length === 0 && html`<p>${typeOf(schema)}</p>`}`;
  });
}

/** @param {{rows: FieldRow[]}} props */
function Fields({ rows }) {
  return rows.length > 0 && html`<${Table} columns=${COLUMNS} rows=${rows} whenEmpty="" />`;
}

/** With those of the schemas that it extends. @param {Json} api @param {Json} given @param {string[]} [required] @returns {FieldRow[]} */
function fieldsOf(api, given, required = []) {
  const schema = resolved(api, given);
  const needed = [...required, ...(schema.required ?? [])];
  return [
    ...(schema.allOf ?? []).flatMap((/** @type {Json} */ part) => fieldsOf(api, part, needed)),
    ...Object.entries(schema.properties ?? {}).map(([name, field]) => ({
      name,
      required: needed.includes(name),
      schema: field,
      about: field.description,
    })),
  ];
}

/** @param {Json} schema @returns {View} */
function typeOf(schema) {
  const name = schema.$ref?.split("/").at(-1);
  if (name) return html`<a href="#${name}">${name}</a>`;
  if (schema.enum) return schema.enum.map(String).join(" | ");
  if (schema.items) return ["list of ", typeOf(schema.items)];
  if (schema.oneOf)
    return schema.oneOf.map((/** @type {Json} */ one, /** @type {number} */ place) => [
      place > 0 && " or ",
      typeOf(one),
    ]);
  return [schema.type ?? "object"].flat().join(" or ");
}

/** What a `$ref` points to, or else the thing itself. @param {Json} api @param {Json} thing @returns {Json} */
function resolved(api, thing) {
  /** @type {string[] | undefined} */
  const keys = thing.$ref?.split("/").slice(1);
  return keys?.reduce((node, key) => node[key], api) ?? thing;
}
