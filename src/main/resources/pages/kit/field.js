// The fields of a form, and the lists of fields that several pages share.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { html } from "./html.js";

/**
 * @typedef {object} FieldSpec
 * @property {string} name
 * @property {string} label
 * @property {string} [type] an input's type, or: select, several, textarea, list, decimal, coordinate
 * @property {Named[]} [options]
 * @property {boolean} [required]
 * @property {string} [hint]
 * @property {string} [heading] begins a group of fields
 * @property {string} [autocomplete]
 */

/** @type {FieldSpec[]} */
export const CONTACT = [
  { name: "name", label: "Name", required: true, autocomplete: "name" },
  { name: "email", label: "Email", type: "email", autocomplete: "email" },
  { name: "phone", label: "Phone", type: "tel", autocomplete: "tel" },
];

/** @param {string[]} ids @returns {Named[]} */
export function optionsOf(ids) {
  return ids.map((id) => ({ id, name: id }));
}

/** The company's own questions. @param {CustomField[]} customFields */
export function questions(customFields) {
  /** @type {Record<string, string>} */
  const types = { choice: "select", boolean: "checkbox", number: "decimal" };
  return {
    /** @type {FieldSpec[]} */
    fields: customFields.map(({ key, label, type, required, options }) => ({
      name: `customFields.${key}`,
      label,
      type: types[type] ?? type,
      required: required && type !== "boolean",
      options: [{ id: "", name: "" }, ...optionsOf(options ?? [])],
    })),
    /** @param {Json} values */
    answersIn: (values) =>
      Object.fromEntries(
        customFields.flatMap(({ key, type }) => {
          const value = values[`customFields.${key}`];
          return value == null ? [] : [[key, type === "number" ? Number(value) : value]];
        }),
      ),
  };
}

/** `value` is what it begins with. @param {{field: FieldSpec, value?: any, error?: string}} props */
export function Field({ field, value, error }) {
  const [first] = useState(value);
  const { name, label, type = "text", options = [], hint, heading } = field;
  const invalid = { "aria-invalid": error ? "true" : null };
  /** @param {string} text @param {Json} attributes */
  const box = (text, attributes) =>
    html`<label class="check"
      ><input type="checkbox" name=${name} ...${attributes} />${text}</label
    >`;

  let control;
  if (type === "checkbox") control = box(label, { defaultChecked: Boolean(first), ...invalid });
  else if (type === "several")
    control = html`<fieldset class="several">
      <legend>${label}</legend>
      ${options.map(({ id, name }) => box(name, { value: id, defaultChecked: first?.includes(id) }))}
    </fieldset>`;
  else
    control = html`<label class="field ${type}">
      <span>${label}</span><${Input} field=${field} first=${first} ...${invalid} />
    </label>`;
  return html`${heading && html`<h3>${heading}</h3>`}
    <div class="form-row">
      ${control} ${hint && html`<small>${hint}</small>`}
      ${error && html`<p class="error" role="alert">${error}</p>`}
    </div>`;
}

/** @param {{field: FieldSpec, first: any} & Json} props */
function Input({ field, first, ...attributes }) {
  const { name, type = "text", options = [], required, autocomplete = "off" } = field;
  const element = useRef(/** @type {HTMLInputElement | null} */ (null));
  // The value is set once, so that drawing the form again leaves what was typed.
  useLayoutEffect(() => {
    const isOffered = type !== "select" || options.some(({ id }) => id === first);
    if (element.current && first != null && isOffered)
      element.current.value = type === "list" ? first.join("\n") : first;
  }, []);
  const common = { ref: element, name, required, autocomplete, ...attributes };
  if (type === "select")
    return html`<select ...${common}>
      <${Options} options=${options} />
    </select>`;
  if (type === "textarea" || type === "list") return html`<textarea ...${common} />`;
  if (type === "decimal") return html`<input inputmode="decimal" ...${common} />`;
  if (type === "coordinate") return html`<input type="number" step="any" ...${common} />`;
  return html`<input type=${type} ...${common} />`;
}

/**
 * A choice that acts at once, outside a form.
 * @param {{label: string, options: Named[], value: unknown, onChange: (id: string) => unknown, hideLabel?: boolean}} props
 */
export function Select({ label, options, value, onChange, hideLabel }) {
  const select = html`<select
    aria-label=${hideLabel ? label : null}
    value=${value}
    onChange=${(/** @type {Json} */ event) => onChange(event.target.value)}
  >
    <${Options} options=${options} />
  </select>`;
  return hideLabel ? select : html`<label class="field"><span>${label}</span>${select}</label>`;
}

/** @param {{options: Named[]}} props */
function Options({ options }) {
  return options.map(({ id, name }) => html`<option key=${id} value=${id}>${name}</option>`);
}

/** A field's value, as the API takes it. @param {FieldSpec} field @param {FormData} data */
export function readField({ name, type }, data) {
  if (type === "checkbox") return data.has(name);
  if (type === "several") return data.getAll(name);
  const value = data.get(name) ?? "";
  if (value instanceof File) return value.name ? value : null;
  const text = type === "password" ? value : value.trim().replaceAll("\r\n", "\n");
  if (type === "list") return text.split(/\s+/).filter(Boolean);
  if (text === "") return null;
  if (type === "number" || type === "coordinate") return Number(text);
  return type === "decimal" ? text.replace(/,(?=\d\d?$)/, ".") : text;
}
