// What a customer usually books, and what they have booked already.
import { get } from "../../kit/api.js";
import { addDays, today } from "../../kit/time.js";
import { memberOf, membersFor, serviceOf } from "./choices.js";

const DAYS_BACK = 365;
const VISITS_THAT_COUNT = 6;

/** Their bookings in this shop, from a year ago, by start. @param {Shop} shop @param {string} customerId @returns {Promise<Appointment[]>} */
export async function bookingsOf(shop, customerId) {
  const { items } = await get("/v1/appointments", {
    shopId: shop.id,
    customerId,
    status: "requested,confirmed,completed",
    from: addDays(today(shop.timeZone), -DAYS_BACK),
    limit: 200,
  });
  return items;
}

/**
 * The service that they had most often of late, and who last did it. A tie goes to the later one.
 * @param {Desk} desk @param {Appointment[]} bookings @param {string} [memberId] only this member's services count
 * @returns {import("./choices.js").Choice | undefined}
 */
export function usualChoice(desk, bookings, memberId) {
  const offered = bookings.filter(({ serviceId }) => {
    const service = serviceOf(desk, serviceId);
    return service && (!memberId || membersFor(desk, service).some(({ id }) => id === memberId));
  });
  const past = offered.filter(({ start }) => Date.parse(start) < Date.now());
  const recent = (past.length > 0 ? past : offered).slice(-VISITS_THAT_COUNT);
  /** @param {Appointment} one */
  const times = (one) => recent.filter(({ serviceId }) => serviceId === one.serviceId).length;
  const usual = recent.toSorted((one, other) => times(one) - times(other)).at(-1);
  return usual && { serviceId: usual.serviceId, memberId: memberOf(usual) };
}
