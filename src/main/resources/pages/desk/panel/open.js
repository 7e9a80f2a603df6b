// Opens the side panel, whose state is in the address, over whichever section is shown.
import { addressWith, go } from "../../kit/router.js";

/**
 * @typedef {object} Known what is known of a new booking when its form opens
 * @property {string} date
 * @property {string} [time] as 14:30
 * @property {string} [stylistId] or a resource's id
 * @property {string} [serviceId]
 * @property {number} [minutes] a length that was dragged out
 * @property {string} [customerId]
 */

const CLOSED = Object.fromEntries(
  ["appointment", "book", "at", "with", "service", "minutes", "for"].map((name) => [name, null]),
);

/** @param {string} id */
export function openAppointment(id) {
  go(addressWith({ ...CLOSED, appointment: id }));
}

/** @param {Known} known */
export function openNewBooking({ date, time, stylistId, serviceId, minutes, customerId }) {
  const known = { at: time, with: stylistId, service: serviceId, minutes, for: customerId };
  go(addressWith({ ...CLOSED, book: date, ...known }));
}

export function closePanel() {
  go(addressWith(CLOSED));
}

/** Closes the panel, and turns the calendar to a date if it is the section shown. @param {string} date */
export function closePanelAt(date) {
  const isCalendar = /^\/desk(\/calendar)?\/?$/.test(location.pathname);
  go(addressWith(isCalendar ? { ...CLOSED, date } : CLOSED));
}
