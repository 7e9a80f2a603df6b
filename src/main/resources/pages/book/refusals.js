// Tells apart the reasons for which a time cannot be held or booked.
import { Problem } from "../kit/api.js";

const OF_THE_TIME = [
  "slot_taken",
  "outside_hours",
  "off_grid",
  "too_soon",
  "too_far",
  "leaves_gap",
];

/** @param {unknown} failure @param {string[]} codes */
export function hasCode(failure, ...codes) {
  return failure instanceof Problem && codes.includes(failure.code ?? "");
}

/** Whether another time might do. @param {unknown} failure */
export function isTimeRefused(failure) {
  return hasCode(failure, ...OF_THE_TIME);
}

/** Whether a service cannot be part of a visit. @param {unknown} failure */
export function isBookedAlone(failure) {
  return hasCode(failure, "invalid_request") && /^steps.*serviceId$/.test(fieldOf(failure));
}

/** Whether the shop no longer offers a service, stylist or room. @param {unknown} failure */
export function isWithdrawn(failure) {
  return /(service|stylist|resource)Id$/.test(fieldOf(failure)) && !isBookedAlone(failure);
}

/** @param {unknown} failure */
function fieldOf(failure) {
  return (failure instanceof Problem && failure.field) || "";
}
