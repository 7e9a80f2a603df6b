// Lengths, distances and times, in the customer's language.
import { addDays, showDate, showTime, today } from "../kit/time.js";
import { wording } from "../kit/wording.js";
import { browserRegion, say } from "./language.js";

const METERS_IN_MILE = 1609.344;

/** As "1 hr 30 min". @param {number} minutes @param {"short" | "long"} [unitDisplay] */
export function showMinutes(minutes, unitDisplay = "short") {
  const days = minutes >= 2880 ? Math.floor(minutes / 1440) : 0;
  const parts = { day: days, hour: Math.floor(minutes / 60) - 24 * days, minute: minutes % 60 };
  return Object.entries(parts)
    .filter(([, count]) => count > 0)
    .map(([unit, count]) =>
      count.toLocaleString(wording.locale, { style: "unit", unit, unitDisplay }),
    )
    .join(" ");
}

/** @param {number} meters */
export function showDistance(meters) {
  const inMiles = ["US", "GB"].includes(browserRegion() ?? "");
  const distance = Math.max(0.1, meters / (inMiles ? METERS_IN_MILE : 1000));
  return distance.toLocaleString(wording.locale, {
    style: "unit",
    unit: inMiles ? "mile" : "kilometer",
    maximumFractionDigits: distance < 10 ? 1 : 0,
  });
}

/** As "Mon 1 Mar, 10:00". @param {string} time */
export function showMoment(time) {
  return `${showDate(time)}, ${showTime(time)}`;
}

/** As "today", "tomorrow" or "Wed 3 Mar". @param {string} time @param {string} zone */
export function showDay(time, zone) {
  const days = [0, 1].findIndex((ahead) => time.startsWith(addDays(today(zone), ahead)));
  if (days < 0) return showDate(time);
  return new Intl.RelativeTimeFormat(wording.locale, { numeric: "auto" }).format(days, "day");
}

/** @param {string} date */
export function showLongDate(date) {
  return capitalized(showDate(date, { weekday: "long", day: "numeric", month: "long" }));
}

/** As "10:00 – 11:00". @param {Stretch} stretch */
export function showHours(stretch) {
  if (isAllDay(stretch)) return say("page.allDay");
  return `${showTime(stretch.start)} – ${showTime(stretch.end)}`;
}

/** @param {Stretch} stretch */
export function isAllDay({ start, end }) {
  return start.includes("T00:00") && end.includes("T00:00");
}

/** @param {string} time @param {string} timeZone */
export function showZoneAt(time, timeZone) {
  const name = new Intl.DateTimeFormat(wording.locale, { timeZone, timeZoneName: "longGeneric" })
    .formatToParts(new Date(time))
    .find(({ type }) => type === "timeZoneName");
  return name?.value ?? timeZone;
}

/** As "Cut and Shave". @param {string[]} names */
export function showList(names) {
  return new Intl.ListFormat(wording.locale).format(names);
}

/** @param {string} text */
export function capitalized(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
