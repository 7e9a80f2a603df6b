import { html } from "../../kit/html.js";
import { useDesk } from "../context.js";
import { BookingLine } from "./booking-line.js";
import { PanelForm } from "./panel-form.js";
import { reachFields } from "./reach-fields.js";
import { takeStep } from "./steps.js";

const REASON = { name: "reason", label: "Reason", hint: "For staff. It can be left empty." };

/** @param {import("./booking-panel.js").TaskProps} props */
export function Cancel({ booking, later, onBack }) {
  const desk = useDesk();
  /** @param {Json} values */
  async function cancel(values) {
    await takeStep(desk, booking, "cancel", values);
    onBack();
  }
  return html`<${PanelForm}
    title="Cancel"
    fields=${[REASON, ...reachFields("cancel", booking, later)]}
    submit="Cancel the booking"
    onSubmit=${cancel}
    onBack=${onBack}
  >
    <${BookingLine} booking=${booking} />
  <//>`;
}
