// What the set-up forms share: their dialog, and what is said once they are saved.
import { useState } from "preact/hooks";
import { openDialog } from "../../kit/dialog.js";
import { Facts } from "../../kit/facts.js";
import { Form } from "../../kit/form.js";
import { classes, html } from "../../kit/html.js";
import { toast } from "../../kit/toast.js";

/** @typedef {import("../../kit/field.js").FieldSpec} FieldSpec */

/**
 * @typedef {object} Editor
 * @property {(typed: Json) => FieldSpec[]} fields may depend on what has been chosen so far
 * @property {Json} [values]
 * @property {(values: Json) => Promise<Json | undefined>} save undefined keeps the form open
 * @property {View} [note] shown above the fields
 * @property {boolean} [wide] sets the fields in columns
 */

/** Opens a form, and gives what was saved, if anything. @param {string} title @param {Editor} editor */
export async function editInDialog(title, editor) {
  /** @type {Json | undefined} */
  const saved = await openDialog(
    title,
    (close) => html`<${EditorForm} ...${editor} onSaved=${close} />`,
    { wide: editor.wide },
  );
  if (saved) announce(saved);
  return saved;
}

/** @param {Editor & {onSaved: (saved: Json) => void}} props */
function EditorForm({ fields, values = {}, save, note, wide, onSaved }) {
  const [typed, setTyped] = useState(values);
  /** @param {Json} values */
  async function submit(values) {
    const saved = await save(values);
    if (saved) onSaved(saved);
  }
  return html`<div class=${classes("stack", wide && "in-columns")}>
    ${note && html`<p class="quiet">${note}</p>`}
    <${Form}
      fields=${fields(typed)}
      values=${values}
      submit="Save"
      onChange=${setTyped}
      onSubmit=${submit}
    />
  </div>`;
}

/** Says that it was saved, with any secret or consequence. @param {Json} saved */
export function announce({ key, secret, appointmentsOutsideHours }) {
  const outside = appointmentsOutsideHours?.length;
  const pairs = [
    ["Key", key && html`<code>${key}</code>`],
    ["Secret", html`<code>${secret}</code>`],
  ];
  if (secret) openDialog("Copy the secret now", () => html`<${Facts} pairs=${pairs} />`);
  else if (outside)
    toast(`Saved. Appointments that now lie outside the hours, and still stand: ${outside}.`, {
      isFailure: true,
    });
  else toast("Saved.");
}
