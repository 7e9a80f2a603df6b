import { classes, html } from "../../kit/html.js";
import { canMove, MarkIcon } from "./bookings.js";
import { showShortMinute, showSpan } from "./minutes.js";

/** The height of a card's line of text, and of a card with one line. They match desk-calendar.css. */
const LINE_PIXELS = 14;
export const LEAST_PIXELS = 16;

/** Puts an element at these minutes of its column. @param {Span} span */
export function placed({ from, to }) {
  return { "--from": from, "--to": to };
}

/** The whole lines of text that fit. @param {Span} span @param {number} scale pixels to a minute */
export function linesIn({ from, to }, scale) {
  return Math.floor((Math.round((to - from) * scale) - LEAST_PIXELS) / LINE_PIXELS) + 1;
}

/**
 * A booking in the grid. Its processing time and its freed time let clicks through, to be booked.
 * @param {{card: import("./layout.js").Card, memberName: string, scale: number, isOpen: boolean, isLifted: boolean}} props
 */
export function Card({ card, memberName, scale, isOpen, isLifted }) {
  const { booking, span, pieces, gaps, freed, lane, lanes, isNested } = card;
  const { who, what, marks } = booking;
  const [first, ...later] = pieces;
  const summary = [who, showSpan(span), what, memberName, ...marks.map(({ label }) => label)];
  const title = [summary.join(", "), booking.notes].filter(Boolean).join("\n");
  const handle = canMove(booking) && !booking.allDay && html`<span class="cal-handle" />`;
  /** @param {Span} part @param {string} text */
  const ifRoom = (part, text) => linesIn(part, scale) > 0 && html`<span>${text}</span>`;

  return html`<div
    class=${classes("cal-card", isNested && "nested", isOpen && "open", isLifted && "lifted")}
    data-booking=${booking.id}
    data-colour=${booking.colour}
    data-marks=${marks.map(({ id }) => id).join(" ")}
    style=${{ "--lane": lane, "--lanes": lanes }}
  >
    <button
      type="button"
      class="cal-piece"
      style=${placed(first)}
      aria-current=${isOpen || null}
      title=${title}
    >
      <${Face} booking=${booking} from=${span.from} lines=${linesIn(first, scale)} />
      <span class="unseen">${summary.join(", ")}</span>
      ${later.length === 0 && handle}
    </button>
    ${gaps.map((gap) => html`<div class="cal-gap" style=${placed(gap)}>${ifRoom(gap, "Processing")}</div>`)}
    ${later.map(
      (piece) =>
        html`<div class="cal-piece rest" style=${placed(piece)} title=${title}>
          ${ifRoom(piece, who)}${piece === later.at(-1) && handle}
        </div>`,
    )}
    ${freed && html`<div class="cal-freed" style=${placed(freed)}>${ifRoom(freed, "Freed")}</div>`}
  </div>`;
}

/** Says as much as fits in whole lines. @param {{booking: CalendarBooking, from: number, lines: number}} props */
function Face({ booking: { who, what, marks, allDay }, from, lines }) {
  const icons = marks.slice(0, 3).map((mark) => html`<${MarkIcon} mark=${mark} />`);
  if (lines <= 1)
    return html`<span class="cal-face" aria-hidden="true"
      ><span class="cal-line only"><b>${who}</b><span>${what}</span>${icons}</span></span
    >`;
  const time = allDay ? "All day" : showShortMinute(from);
  const more = lines > 5 ? marks.slice(3) : [];
  return html`<span class="cal-face" aria-hidden="true">
    <b class=${classes(lines > 3 && "two-lines")}>${who}</b>
    <span class="cal-line"
      ><span>${lines === 2 && marks.length < 2 ? `${time} ${what}` : time}</span>${icons}</span
    >
    ${lines > 2 && html`<span class=${classes(lines > 4 && "two-lines")}>${what}</span>`}
    ${more.length > 0 && html`<span class="cal-line">${more.map((mark) => html`<${MarkIcon} mark=${mark} />`)}</span>`}
  </span>`;
}
