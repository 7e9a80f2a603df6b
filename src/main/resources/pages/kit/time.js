// Dates are written 2027-03-01. The API gives each time with its shop's offset, so its digits are the shop's clock.
import { wording } from "./wording.js";

const DAY_MILLIS = 86_400_000;

/** @param {string} zone */
export function today(zone) {
  return onClock(Date.now(), zone).slice(0, 10);
}

/** @param {string} date @param {number} days */
export function addDays(date, days) {
  return new Date(Date.parse(date) + days * DAY_MILLIS).toISOString().slice(0, 10);
}

/** Seven dates. @param {string} first */
export function weekFrom(first) {
  return Array.from({ length: 7 }, (_, days) => addDays(first, days));
}

/** @param {string} date */
export function mondayOf(date) {
  return addDays(date, -((new Date(date).getUTCDay() + 6) % 7));
}

/** Minutes on the shop's clock since a date began. @param {string} time @param {string} date */
export function minuteOf(time, date) {
  return (Date.parse(`${time.slice(0, 16)}Z`) - Date.parse(date)) / 60_000;
}

/** @param {Stretch} stretch */
export function minutesOf({ start, end }) {
  return (Date.parse(end) - Date.parse(start)) / 60_000;
}

/** As 14:30. @param {number} minute */
export function clockOf(minute) {
  return new Date(minute * 60_000).toISOString().slice(11, 16);
}

/** The instant at which a zone's clocks show a date and a time. @param {string} date @param {string} clock @param {string} zone */
export function instantOf(date, clock, zone) {
  const wanted = Date.parse(`${date}T${clock}Z`);
  /** @param {number} guess */
  const closer = (guess) => guess + wanted - Date.parse(`${onClock(guess, zone)}Z`);
  return new Date(closer(closer(wanted))).toISOString();
}

/** As 2027-03-01T14:30. @param {number} millis @param {string} timeZone */
export function onClock(millis, timeZone) {
  return new Date(millis).toLocaleString("sv-SE", { timeZone }).slice(0, 16).replace(" ", "T");
}

/** In the reader's locale. @param {string} time */
export function showTime(time) {
  return new Date(`${time.slice(0, 16)}Z`).toLocaleTimeString(wording.locale, {
    timeStyle: "short",
    timeZone: "UTC",
  });
}

/** @param {string} date @param {Intl.DateTimeFormatOptions} [parts] */
export function showDate(date, parts = { weekday: "short", day: "numeric", month: "short" }) {
  return new Date(date.slice(0, 10)).toLocaleDateString(wording.locale, {
    ...parts,
    timeZone: "UTC",
  });
}

/** @param {Stretch} stretch */
export function showStretch({ start, end }) {
  return `${showDate(start)}, ${showTime(start)} – ${showTime(end)}`;
}

/** @param {string} zone */
export function showZone(zone) {
  return `${zone.replace(/.*\//, "").replaceAll("_", " ")} time`;
}
