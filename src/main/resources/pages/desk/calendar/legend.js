import { html } from "../../kit/html.js";
import { MarkIcon, MARKS } from "./bookings.js";

/** The colours and marks that are in use. @param {{columns: CalendarColumn[]}} props */
export function Legend({ columns }) {
  const bookings = columns.flatMap((column) => column.bookings);
  const services = [...new Map(bookings.map(({ what, colour }) => [what, colour]))];
  const marks = MARKS.filter((mark) => bookings.some((one) => one.marks.includes(mark)));
  return html`<div class="cal-legend" role="group" aria-label="Legend" tabindex="0">
    ${bookings.length === 0 && html`<span>Nothing is booked. Click a time to book it.</span>`}
    ${services
      .sort((a, b) => a[1] - b[1])
      .map(([name, colour]) => html`<span><i data-colour=${colour} />${name}</span>`)}
    <div>${marks.map((mark) => html`<span><${MarkIcon} mark=${mark} />${mark.label}</span>`)}</div>
  </div>`;
}
