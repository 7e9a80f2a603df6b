import { get, send } from "../../kit/api.js";
import { questions } from "../../kit/field.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { useDesk } from "../context.js";
import { BookingLine } from "./booking-line.js";
import { PanelForm } from "./panel-form.js";

const NOTES = {
  name: "notes",
  label: "Notes",
  type: "textarea",
  hint: "About this booking. The customer does not see them.",
};

/** A booking's notes, and its answers to the company's questions. @param {import("./booking-panel.js").TaskProps} props */
export function Notes({ booking, onBack }) {
  const desk = useDesk();
  const company = useLoad(() => get("/v1/company"), []);
  const asked = questions(company.data?.customFields ?? []);
  const answers = Object.entries(booking.customFields ?? {}).map(([key, value]) => [
    `customFields.${key}`,
    value,
  ]);

  /** @param {Json} values */
  async function save(values) {
    await send("PATCH", `/v1/appointments/${booking.id}`, {
      notes: values.notes,
      customFields: asked.fields.length > 0 ? asked.answersIn(values) : undefined,
    });
    desk.changed();
    onBack();
  }

  return html`<${PanelForm}
    title="Notes"
    fields=${[NOTES, ...asked.fields.map((field) => ({ ...field, required: false }))]}
    values=${{ notes: booking.notes, ...Object.fromEntries(answers) }}
    submit="Save"
    onSubmit=${save}
    onBack=${onBack}
  >
    <${BookingLine} booking=${booking} />
  <//>`;
}
