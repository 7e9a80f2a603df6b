// Opens the side panel, whose state is in the address, over whichever section is shown.
import { addressWith, go } from "../../kit/router.js";

const CLOSED = { appointment: null, book: null, at: null, with: null, minutes: null, for: null };

/** @param {string} id */
export function openAppointment(id) {
  go(addressWith({ ...CLOSED, appointment: id }));
}

/**
 * Opens the form for a new booking, with whatever is known already.
 * @param {object} known
 * @param {string} known.date
 * @param {string} [known.time] as 14:30
 * @param {string} [known.stylistId] or a resource's id
 * @param {number} [known.minutes] a length that was dragged out
 * @param {string} [known.customerId]
 */
export function openNewBooking({ date, time, stylistId, minutes, customerId }) {
  go(addressWith({ ...CLOSED, book: date, at: time, with: stylistId, minutes, for: customerId }));
}

export function closePanel() {
  go(addressWith(CLOSED));
}
