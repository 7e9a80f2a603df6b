import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Problem } from "./api.js";
import { messageOf } from "./failures.js";
import { Field, readField } from "./field.js";
import { html } from "./html.js";

/** @typedef {import("./field.js").FieldSpec} FieldSpec */

/**
 * A form whose fields keep what was typed. A refusal is shown at the field that it names.
 * @param {object} props
 * @param {FieldSpec[]} props.fields
 * @param {Json} [props.values] what the fields begin with, by name
 * @param {string} props.submit the button's words
 * @param {(values: Json) => unknown} props.onSubmit an empty field is null
 * @param {(values: Json) => unknown} [props.onChange]
 * @param {View} [props.children] shown above the button
 * @param {(fields: View, button: View) => View} [props.layout] places the two, in place of `children`
 */
export function Form({ fields, values = {}, submit, onSubmit, onChange, children, layout }) {
  const element = useRef(/** @type {HTMLFormElement | null} */ (null));
  const running = useRef(false);
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState(/** @type {unknown} */ (null));
  const named = (failure instanceof Problem && failure.field) || "";
  const culprit = fields.find(({ name }) =>
    [named, named.replace(/^customer\./, "")].includes(name),
  );
  const message = failure ? messageOf(failure, culprit?.label) : "";

  useLayoutEffect(() => {
    /** @type {HTMLElement | null | undefined} */ (
      element.current?.querySelector("[aria-invalid]")
    )?.focus();
  }, [failure]);

  function read() {
    const data = new FormData(element.current ?? undefined);
    return Object.fromEntries(fields.map((field) => [field.name, readField(field, data)]));
  }

  /** A refusal that names no field is about the form as it was. */
  function edited() {
    if (!culprit) setFailure(null);
    onChange?.(read());
  }

  /** @param {SubmitEvent} event */
  async function send(event) {
    event.preventDefault();
    if (running.current) return;
    running.current = true;
    setBusy(true);
    setFailure(null);
    try {
      await onSubmit(read());
    } catch (refusal) {
      setFailure(refusal);
    } finally {
      running.current = false;
      setBusy(false);
    }
  }

  const rows = fields.map(
    (field) =>
      html`<${Field}
        key=${field.name}
        field=${field}
        value=${values[field.name]}
        error=${field === culprit ? message : ""}
      />`,
  );
  const ending = html`${message && !culprit && html`<p class="error" role="alert">${message}</p>`}
    <button class="primary">${submit}</button>`;
  return html`<form
    ref=${element}
    aria-busy=${busy || null}
    onSubmit=${send}
    onInput=${edited}
    onChange=${() => onChange?.(read())}
  >
    ${layout ? layout(rows, ending) : [rows, children, ending]}
  </form>`;
}
