// Says what went wrong in everyday words, and never by the name of one of the API's fields.
import { Problem } from "./api.js";
import { wording } from "./wording.js";

/** @type {Record<string, string>} */
const BY_CODE = {
  slot_taken: "That time has just been taken.",
  outside_hours: "That time is outside working hours.",
  too_soon: "That time is too soon, or has passed.",
  too_far: "That time is too far ahead.",
  off_grid: "That is not one of the usual start times.",
  leaves_gap: "That time would leave a gap too short to book.",
  unauthenticated: "Please log in again.",
  rate_limited: "That was too many tries. Wait a moment and try again.",
  unavailable: "The server is busy. Try again in a moment.",
  internal_error: "Something went wrong on the server. Try again.",
};

/** Words that only a programmer would write, such as customer.phone or stylistIds[0]. */
const FIELD_NAME = /(?<![\w@./"“-])[a-z]+(?:[A-Z][a-z]+|\[\d+\]|\.[a-z]+(?=\s))+(?![\w@"”])/g;

/** @param {unknown} failure @param {string} [label] what the page calls the field at fault */
export function messageOf(failure, label) {
  if (wording.explain) return wording.explain(failure);
  if (!(failure instanceof Problem))
    return failure instanceof Error ? failure.message : String(failure);
  const { code = "", field, message } = failure;
  if (code in BY_CODE && !(code === "unauthenticated" && /password/i.test(message)))
    return BY_CODE[code];
  const name = field && message.startsWith(field) ? field : "";
  const rest = message.slice(name.length).replace(FIELD_NAME, plainName);
  const sentence = (name && (label ?? plainName(name))) + rest;
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

/** Turns steps[1].stylistId into "stylist". @param {string} field */
function plainName(field) {
  return field
    .replace(/\[\d+\]/g, "")
    .replace(/.*\./, "")
    .replace(/Id(s?)$/, "$1")
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}
