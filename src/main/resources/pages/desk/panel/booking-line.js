import { html } from "../../kit/html.js";
import { useDesk } from "../context.js";
import { customerName, serviceName, showWhen, teamNames } from "./booking-words.js";

/** Says which booking a form is about. @param {{booking: Appointment}} props */
export function BookingLine({ booking }) {
  const desk = useDesk();
  return html`<p class="booking-line">
    <b>${customerName(booking)} · ${serviceName(desk, booking)}</b>
    <span>${showWhen(booking)} · ${teamNames(desk, booking)}</span>
  </p>`;
}
