// Turns a drag or a key into the time that it chooses.
import { minuteOf } from "../../kit/time.js";
import { partsOf } from "./layout.js";
import { spanOf } from "./minutes.js";

/** Lengths change in steps of this many minutes. */
export const LENGTH_STEP = 5;

/**
 * @typedef {{column: CalendarColumn, minute: number}} Point
 * @typedef {Point & {booking?: CalendarBooking, isResize?: boolean}} Grip where a drag began
 * @typedef {{range: Span, step: number}} Ruling
 */

/** The minutes between the starts that the grid snaps to. @param {Shop} shop */
export function stepOf({ slotMinutes }) {
  if (slotMinutes <= 20) return Math.max(slotMinutes, LENGTH_STEP);
  return [15, 20, 10].find((step) => slotMinutes % step === 0) ?? LENGTH_STEP;
}

/** The start that a click means: on the grid, or where the last booking ends. @param {Point} point @param {Ruling} ruling */
export function startAt({ column, minute }, { range, step }) {
  const starts = [onGrid(column, minute, step, Math.floor), ...endsIn(column)];
  return Math.max(range.from, ...starts.filter((start) => start <= minute));
}

/** A booking where it is now. @param {CalendarBooking} booking @param {CalendarColumn} column @returns {Draft} */
export function draftOf(booking, column) {
  return { booking, column, origin: column, ...spanOf(booking, column.date) };
}

/** @param {Grip} grip @param {Point} point where the pointer is now @param {Ruling} ruling @returns {Draft} */
export function dragged(grip, point, ruling) {
  const { booking, column: origin } = grip;
  const { range, step } = ruling;
  if (!booking) {
    const [low, high] = [Math.min(grip.minute, point.minute), Math.max(grip.minute, point.minute)];
    const from = startAt({ column: origin, minute: low }, ruling);
    const to = Math.max(onGrid(origin, high, step, Math.ceil), from + LENGTH_STEP);
    return { column: origin, from, to: Math.min(to, range.to) };
  }
  const draft = draftOf(booking, origin);
  const by = point.minute - grip.minute;
  if (grip.isResize) return resized(draft, Math.round(by / LENGTH_STEP) * LENGTH_STEP);
  const column = point.column.member.isRoom === origin.member.isRoom ? point.column : origin;
  const wanted = draft.from + by;
  const [nearest] = [
    draft.from,
    onGrid(column, wanted, step, Math.round),
    ...endsIn(column, booking),
  ].sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
  return movedTo({ ...draft, column }, nearest, ruling);
}

/** One step earlier or later, and onto the grid. @param {Draft} draft @param {number} direction @param {Ruling} ruling */
export function nudged(draft, direction, ruling) {
  const round = direction > 0 ? Math.ceil : Math.floor;
  return movedTo(draft, onGrid(draft.column, draft.from + direction, ruling.step, round), ruling);
}

/** @param {Draft} draft @param {number} minutes @returns {Draft} */
export function resized(draft, minutes) {
  if (draft.booking?.allDay) return draft;
  return { ...draft, to: Math.max(draft.from + LENGTH_STEP, draft.to + minutes) };
}

/** @param {Draft} draft @param {number} start @param {Ruling} ruling @returns {Draft} */
function movedTo(draft, start, { range, step }) {
  if (draft.booking?.allDay) return draft;
  const earliest = Math.min(range.from, draft.from);
  const from = Math.max(earliest, Math.min(start, Math.max(range.to - step, draft.from)));
  return { ...draft, from, to: from + draft.to - draft.from };
}

/**
 * Start times are counted from the beginning of a shift.
 * @param {CalendarColumn} column @param {number} minute @param {number} step @param {(steps: number) => number} round
 */
function onGrid({ date, hours }, minute, step, round) {
  const starts = hours.shifts.map(({ start }) => minuteOf(start, date));
  const first = starts.findLast((start) => start <= minute) ?? starts[0] ?? 0;
  return first + round((minute - first) / step) * step;
}

/** The minutes at which the chair comes free. @param {CalendarColumn} column @param {CalendarBooking} [except] */
function endsIn(column, except) {
  const { date, hours, bookings } = column;
  return [
    ...bookings.flatMap((one) => (one.id === except?.id ? [] : partsOf(one, column).pieces)),
    ...[...hours.breaks, ...hours.blocked].map((one) => spanOf(one, date)),
  ].map(({ to }) => to);
}
