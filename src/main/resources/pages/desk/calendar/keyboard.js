// Choosing and moving time with the keys, and what a screen reader is told meanwhile.
import { showDate } from "../../kit/time.js";
import { LENGTH_STEP, nudged, resized } from "./drafts.js";
import { partsOf } from "./layout.js";
import { overlaps, showSpan, spanOf } from "./minutes.js";

export const KEY_HELP =
  "Arrow keys choose a time, or move the selected booking. Shift with Up or Down changes the length. Enter confirms, and Escape goes back.";

/** @type {Record<string, number>} */
const DIRECTIONS = { ArrowUp: -1, ArrowDown: 1, ArrowLeft: -1, ArrowRight: 1 };

/**
 * @param {KeyboardEvent} event @param {Draft} draft @param {CalendarColumn[]} columns
 * @param {import("./drafts.js").Ruling} ruling
 * @returns {Draft | undefined} undefined if the key is not an arrow
 */
export function afterArrow({ key, shiftKey }, draft, columns, ruling) {
  const direction = DIRECTIONS[key];
  if (!direction) return undefined;
  if (key === "ArrowUp" || key === "ArrowDown")
    return shiftKey
      ? resized(draft, direction * (draft.booking ? LENGTH_STEP : ruling.step))
      : nudged(draft, direction, ruling);
  const choices = columns.filter(
    ({ member }) => !draft.booking || member.isRoom === draft.column.member.isRoom,
  );
  const place = choices.findIndex((column) => column.key === draft.column.key);
  return { ...draft, column: choices[place + direction] ?? draft.column };
}

/** Another booking that has some of this time. @param {Draft} draft */
export function bookingUnder(draft) {
  return draft.column.bookings.find(
    (one) =>
      one.id !== draft.booking?.id &&
      partsOf(one, draft.column).pieces.some((piece) => overlaps(piece, draft)),
  );
}

/** @param {Draft} draft */
export function announcement(draft) {
  const { member, date, hours } = draft.column;
  const other = bookingUnder(draft);
  /** @param {Stretch[]} stretches */
  const touches = (stretches) => stretches.some((one) => overlaps(spanOf(one, date), draft));
  const state =
    (other && `Booked for ${other.who}`) ||
    (touches(hours.blocked) && "Blocked") ||
    (touches(hours.breaks) && "Break") ||
    (touches(hours.held) && "Held") ||
    (touches(hours.shifts) ? "Free" : "Outside working hours");
  const next = draft.booking ? ` Enter puts ${draft.booking.who} here.` : "";
  return `${showSpan(draft)}, ${member.name}, ${showDate(date)}. ${state}.${next}`;
}
