// Reads and writes hours as people type them: 09:00-17:00, 9-5 or 9am-5:30pm.
import { clockOf } from "../../kit/time.js";

const NOON = 720;
const DAY = 1440;
/** A bare hour before this one, such as the 1 in 1:00-5:00, more likely means the afternoon. */
const EARLIEST_USUAL_HOUR = 6;
const TIME = /^(\d\d?)(?:[:.]?([0-5]\d))?\s*(?:([ap])\.?m?\.?)?$/i;

/**
 * @typedef {object} TypedHours
 * @property {string} text
 * @property {Stretch} literal as the 24-hour clock reads it
 * @property {boolean} isAtNight `literal` passes midnight, or begins in the small hours unclearly
 * @property {Stretch} [daytime] what was probably meant instead
 */

/** @param {Stretch[]} [stretches] */
export function writeHours(stretches = []) {
  return stretches.map(({ start, end }) => `${start}-${end}`).join(", ");
}

/** @param {Stretch} stretch */
export function passesMidnight({ start, end }) {
  return end <= start && end !== "00:00";
}

/** @param {string | null} text @returns {TypedHours[] | undefined} undefined if it cannot be read */
export function readHours(text) {
  const parts = (text ?? "").split(/[,;]/).map((part) => part.trim());
  const read = parts.filter((part) => part !== "" && !/^off$/i.test(part)).map(readStretch);
  return read.every((one) => one !== undefined) ? read : undefined;
}

/** @param {string} text @returns {TypedHours | undefined} */
function readStretch(text) {
  const times = text.split(/\s*(?:[-–—]|\bto\b)\s*/i).map(readTime);
  const [start, end] = times;
  if (times.length !== 2 || !start || !end || start.minute === DAY) return undefined;
  const literal = stretchOf(start.minute, end.minute);
  const beginsEarly = start.isUnclear && start.minute < EARLIEST_USUAL_HOUR * 60;
  if (!beginsEarly && !passesMidnight(literal)) return { text, literal, isAtNight: false };
  const from = start.minute + (beginsEarly ? NOON : 0);
  const until = end.minute + (end.minute <= Math.min(from, NOON) ? NOON : 0);
  const daytime = from < until ? stretchOf(from, until) : undefined;
  return { text, literal, isAtNight: true, daytime };
}

/** @param {string} text */
function readTime(text) {
  const [, hours, minutes = "0", half] = TIME.exec(text) ?? [];
  if (!hours || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const minute = hour * 60 + Number(minutes);
  return minute > DAY ? undefined : { minute, isUnclear: !half && /^[1-9]$/.test(hours) };
}

/** @param {number} start @param {number} end @returns {Stretch} */
function stretchOf(start, end) {
  return { start: clockOf(start), end: end === DAY ? "24:00" : clockOf(end) };
}
