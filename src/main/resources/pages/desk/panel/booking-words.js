// How the desk speaks of a booking.
import { showDate, showStretch, showTime } from "../../kit/time.js";
import { namesOf } from "../../kit/words.js";

/** @param {Appointment} booking */
export function customerName(booking) {
  return booking.guestName ?? booking.customer?.name ?? "Walk-in";
}

/** @param {Desk} desk @param {{serviceId: string, serviceName?: string | null}} booking */
export function serviceName({ services }, { serviceId, serviceName }) {
  return namesOf(services, [serviceId]) || serviceName || "A former service";
}

/** @param {Desk} desk @param {{stylistIds: string[], resourceIds: string[]}} booking */
export function teamNames({ stylists, resources }, { stylistIds, resourceIds }) {
  return namesOf([...stylists, ...resources], [...stylistIds, ...resourceIds]);
}

/** @param {Stretch & {allDay?: boolean}} booking */
export function showWhen(booking) {
  return booking.allDay ? `${showDate(booking.start)}, all day` : showStretch(booking);
}

/** @param {string} time */
export function showMoment(time) {
  return `${showDate(time)}, ${showTime(time)}`;
}

/** As 1 h 30 min. @param {number} minutes */
export function showLength(minutes) {
  const hours = Math.floor(minutes / 60);
  return [hours && `${hours} h`, minutes % 60 && `${minutes % 60} min`].filter(Boolean).join(" ");
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
