// Writes what a customer has chosen into the booking page's address, and reads it back.
import { withQuery } from "../kit/api.js";

/** As 12.5_14 for service 12 with stylist 5, and then service 14. @param {Choice[]} steps */
export function writeSteps(steps) {
  return steps
    .map(({ serviceId, stylistId, durationMinutes, quantity }) =>
      [serviceId, stylistId, durationMinutes, quantity].join(".").replace(/\.+$/, ""),
    )
    .join("_");
}

/** @param {string} [written] @returns {Choice[]} */
export function readSteps(written = "") {
  return written
    .split("_")
    .filter(Boolean)
    .map((step) => {
      const [serviceId, stylistId, minutes, quantity] = step.split(".");
      return {
        serviceId,
        stylistId: stylistId || undefined,
        durationMinutes: parseInt(minutes) || undefined,
        quantity: parseInt(quantity) || undefined,
      };
    });
}

/** The address at which a shop shows its times for these services. @param {string} slug @param {Choice[]} steps @param {string} [date] */
export function timesAt(slug, steps, date) {
  return withQuery(`/book/${slug}`, { step: "time", services: writeSteps(steps), date });
}
