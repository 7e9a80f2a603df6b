// The calendar is laid out by the shop's clock, so on a day when the clocks change, 10:00 stays where it is.
import { addDays, clockOf, instantOf, minuteOf, minutesOf } from "../../kit/time.js";

export const DAY = 24 * 60;

const CLOCK = new Intl.DateTimeFormat([], { timeStyle: "short", timeZone: "UTC" });
/** A busy day asks for the same few times hundreds of times. @type {Record<number, string>} */
const SHOWN = {};
const HOUR = new Intl.DateTimeFormat([], { hour: "numeric", timeZone: "UTC" });

/** @param {Stretch} stretch @param {string} date @returns {Span} */
export function spanOf(stretch, date) {
  const [from, to] = [minuteOf(stretch.start, date), minuteOf(stretch.end, date)];
  // When the clocks go back, an end can read earlier than its start.
  return { from, to: to > from ? to : from + minutesOf(stretch) };
}

/** @param {Span} one @param {Span} other */
export function overlaps(one, other) {
  return one.from < other.to && other.from < one.to;
}

/** @param {Span} span @param {Span} limits @returns {Span} */
export function clip(span, limits) {
  return { from: Math.max(span.from, limits.from), to: Math.min(span.to, limits.to) };
}

/** @param {Stretch} stretch @param {string} date */
export function isOn(stretch, date) {
  return overlaps(spanOf(stretch, date), { from: 0, to: DAY });
}

/** As 2027-03-01T14:30. @param {string} date @param {number} minute */
export function localTime(date, minute) {
  const days = Math.floor(minute / DAY);
  return `${addDays(date, days)}T${clockOf(minute - days * DAY)}`;
}

/** @param {string} local as 2027-03-01T14:30 @param {string} zone */
export function instantAt(local, zone) {
  return instantOf(local.slice(0, 10), local.slice(11, 16), zone);
}

/** @param {number} minute */
export function showMinute(minute) {
  return (SHOWN[minute] ??= CLOCK.format(minute * 60_000));
}

/** Without AM or PM, for where the ruler tells which. @param {number} minute */
export function showShortMinute(minute) {
  return showMinute(minute).replace(/^\D+|\D+$/g, "");
}

/** As 9 AM, or 09:00. @param {number} minute */
export function showHour(minute) {
  return HOUR.resolvedOptions().hour12 ? HOUR.format(minute * 60_000) : showMinute(minute);
}

/** @param {Span} span */
export function showSpan({ from, to }) {
  return to - from >= DAY ? "All day" : `${showMinute(from)} – ${showMinute(to)}`;
}
