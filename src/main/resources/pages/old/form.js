import { Problem } from "../kit/api.js";
import { fill, h, messageOf } from "./dom.js";

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {string} label
 * @property {string} [type] an input's type, or: select, several, textarea, list, decimal
 * @property {Named[]} [options]
 * @property {boolean} [required]
 * @property {string} [hint]
 * @property {string} [autocomplete]
 */

/** @type {Field[]} */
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
    /** @type {Field[]} */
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

/**
 * A refusal is shown at the field that it names, and what was typed stays. An empty field is null.
 * @param {Field[]} fields @param {Json} values @param {string} label @param {(values: Json) => unknown} submit
 */
export function form(fields, values, label, submit) {
  const controls = fields.map((field) => ({ field, ...control(field, values[field.name]) }));
  const alert = h("p", { class: "error", role: "alert" });
  const element = h(
    "form",
    {},
    controls.map((one) => one.element),
    alert,
    h("button", { class: "primary" }, label),
  );
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (element.ariaBusy) return;
    element.ariaBusy = "true";
    fill(alert);
    for (const one of controls) one.input.ariaInvalid = null;
    try {
      await submit(Object.fromEntries(controls.map((one) => [one.field.name, one.read()])));
    } catch (failure) {
      const named = (failure instanceof Problem && failure.field) || "";
      const culprit = controls.find(({ field }) =>
        [named, named.replace(/^customer\./, "")].includes(field.name),
      );
      fill(alert, messageOf(failure, culprit?.field.label));
      (culprit?.element ?? controls.at(-1)?.element)?.after(alert);
      culprit?.input.setAttribute("aria-invalid", "true");
      culprit?.input.focus();
    } finally {
      element.ariaBusy = null;
    }
  });
  return element;
}

/** @param {Named[]} options @param {unknown} chosen @param {Json} attributes */
export function select(options, chosen, attributes) {
  return h(
    "select",
    attributes,
    options.map(({ id, name }) => h("option", { value: id, selected: id === chosen }, name)),
  );
}

/** @param {Field} field @param {any} value @returns {{element: HTMLElement, input: HTMLElement, read: () => unknown}} */
function control(
  { name, label, type = "text", options = [], required, hint, autocomplete = "off" },
  value,
) {
  if (type === "checkbox") {
    const input = h("input", { type, name, checked: Boolean(value) });
    return {
      element: h("label", { class: "check" }, input, label),
      input,
      read: () => input.checked,
    };
  }
  if (type === "several") {
    const boxes = options.map(({ id }) =>
      h("input", { type: "checkbox", name, value: id, checked: value?.includes(id) }),
    );
    const input = h(
      "fieldset",
      { class: "several" },
      h("legend", {}, label),
      boxes.map((box, place) => h("label", { class: "check" }, box, options[place].name)),
    );
    return {
      element: input,
      input,
      read: () => boxes.filter((box) => box.checked).map((box) => box.value),
    };
  }
  const common = { name, required, autocomplete };
  const input =
    type === "select"
      ? select(options, value, common)
      : type === "textarea"
        ? h("textarea", common, value)
        : type === "list"
          ? h("textarea", common, value?.join("\n"))
          : h(
              "input",
              type === "decimal"
                ? { ...common, value, inputmode: "decimal" }
                : { ...common, value, type },
            );
  const read = () => {
    const text = type === "password" ? input.value : input.value.trim();
    if (type === "list") return text.split(/\s+/).filter(Boolean);
    if (type === "file") return /** @type {HTMLInputElement} */ (input).files?.[0];
    if (text === "") return null;
    return type === "number"
      ? Number(text)
      : type === "decimal"
        ? text.replace(/,(?=\d\d?$)/, ".")
        : text;
  };
  return {
    element: h(
      "label",
      { class: `field ${type}` },
      h("span", {}, label),
      input,
      hint && h("small", {}, hint),
    ),
    input,
    read,
  };
}
