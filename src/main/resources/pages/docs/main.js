import { get } from "../kit/api.js";
import { fill, h, main, run, table } from "../old/dom.js";

const METHODS = ["get", "post", "put", "patch", "delete"];

document.title = "API reference · Chairtime";
await run(async () => show(await get("/openapi.json")), "There is no API description.");

/** @param {Json} api an OpenAPI document */
function show(api) {
  /** @param {Json} thing @returns {Json} */
  const resolved = (thing) =>
    thing.$ref
      ?.split("/")
      .slice(1)
      .reduce((/** @type {Json} */ node, /** @type {string} */ key) => node[key], api) ?? thing;

  /** @param {Json} schema @returns {Child} */
  function typeOf(schema) {
    if (schema.$ref)
      return h("a", { href: `#${schema.$ref.split("/").at(-1)}` }, schema.$ref.split("/").at(-1));
    if (schema.enum) return schema.enum.map(String).join(" | ");
    if (schema.items) return ["list of ", typeOf(schema.items)];
    if (schema.oneOf)
      return schema.oneOf.map((/** @type {Json} */ one, /** @type {number} */ place) => [
        place > 0 && " or ",
        typeOf(one),
      ]);
    return [schema.type ?? "object"].flat().join(" or ");
  }

  /** With those of the schemas that it extends. @param {Json} given @param {string[]} [required] @returns {Child[][]} */
  function fieldsOf(given, required = []) {
    const schema = resolved(given);
    const needed = [...required, ...(schema.required ?? [])];
    return [
      ...(schema.allOf ?? []).flatMap((/** @type {Json} */ part) => fieldsOf(part, needed)),
      ...Object.entries(schema.properties ?? {}).map(([name, field]) =>
        row(name, needed.includes(name), field, field.description),
      ),
    ];
  }

  /** @param {string} name @param {boolean} required @param {Json} schema @param {string} [about] @returns {Child[]} */
  function row(name, required, schema, about) {
    return [
      [h("code", {}, name), required && h("small", {}, " required")],
      typeOf(schema),
      [prose(about), "default" in schema && ` Default: ${schema.default}.`],
    ];
  }

  /** @param {string} title @param {Child[][]} rows */
  const part = (title, rows) =>
    rows.length > 0 && [title && h("h3", {}, title), table(["Name", "Type", "Notes"], rows, "")];

  /** @param {string} title @param {Json | undefined} message */
  const bodyOf = (title, message) =>
    message &&
    Object.entries(resolved(message).content ?? { "": {} }).map(([type, { schema }]) => [
      h("h3", {}, `${title} `, h("small", {}, type)),
      schema && (fieldsOf(schema).length ? part("", fieldsOf(schema)) : h("p", {}, typeOf(schema))),
    ]);

  /** @param {string} path @param {string} method @param {Json} operation */
  function entry(path, method, operation) {
    const parameters = [...(api.paths[path].parameters ?? []), ...(operation.parameters ?? [])].map(
      resolved,
    );
    return folded(
      operation.operationId,
      [
        h("b", { class: `method ${method}` }, method.toUpperCase()),
        h("code", {}, path),
        h("span", { class: "quiet" }, operation.summary),
      ],
      () => [
        h(
          "p",
          {},
          prose(operation.description),
          ` For: ${operation["x-roles"]?.join(", ") ?? "anyone"}.`,
        ),
        part(
          "Parameters",
          parameters.map((one) =>
            row(one.name, one.required, one.schema, `In the ${one.in}. ${one.description ?? ""}`),
          ),
        ),
        bodyOf("Request", operation.requestBody),
        Object.entries(operation.responses)
          .filter(([status]) => status.startsWith("2"))
          .map(([status, answer]) => bodyOf(`Answer ${status}`, answer)),
      ],
    );
  }

  const operations = Object.entries(api.paths).flatMap(([path, item]) =>
    METHODS.filter((method) => item[method]).map((method) => ({
      path,
      method,
      operation: item[method],
    })),
  );
  /** @type {[string, Child][]} */
  const sections = api.tags.map((/** @type {Json} */ { name }) => [
    name,
    operations
      .filter(({ operation }) => operation.tags.includes(name))
      .map(({ path, method, operation }) => entry(path, method, operation)),
  ]);
  sections.push([
    "Schemas",
    Object.entries(api.components.schemas)
      .sort()
      .map(([name, schema]) =>
        folded(name, h("code", {}, name), () => [
          h("p", {}, typeOf(schema), ". ", prose(schema.description)),
          part("", fieldsOf(schema)),
        ]),
      ),
  ]);

  const search = h("input", {
    type: "search",
    "aria-label": "Filter",
    placeholder: "Filter routes",
    oninput: () => {
      for (const one of main.querySelectorAll("details"))
        one.hidden = !one.firstChild?.textContent
          ?.toLowerCase()
          .includes(search.value.toLowerCase());
    },
  });
  fill(
    main,
    h(
      "header",
      { class: "stack" },
      h("h1", {}, "API reference"),
      h(
        "p",
        {},
        prose(api.info.description),
        " ",
        h("a", { href: "/openapi.json" }, "The OpenAPI document"),
      ),
      h(
        "nav",
        { class: "row" },
        sections.map(([name]) => h("a", { href: `#tag-${name}` }, name)),
      ),
      search,
    ),
    sections.map(([name, entries]) =>
      h("section", { class: "card", id: `tag-${name}` }, h("h2", {}, name), h("div", {}, entries)),
    ),
  );
  addEventListener("hashchange", reveal);
  reveal();
}

/** Its content is built when it is opened. @param {string} id @param {Child} title @param {() => Child} content */
function folded(id, title, content) {
  const body = h("div", { class: "stack" });
  return h("details", { id, ontoggle: () => fill(body, content()) }, h("summary", {}, title), body);
}

/** With what is between backticks as code. @param {string} [text] */
function prose(text = "") {
  return text.split("`").map((piece, place) => (place % 2 ? h("code", {}, piece) : piece));
}

function reveal() {
  const target = document.getElementById(location.hash.slice(1));
  target?.setAttribute("open", "");
  target?.scrollIntoView();
}
