// Changes a booking's place or price, and puts them back.
import { post, send } from "../../kit/api.js";
import { toast } from "../../kit/toast.js";
import { withOverrides } from "../overrides.js";
import { minutesOf } from "./booking-words.js";
import { memberField, memberOf } from "./choices.js";

/** The booking stood there before, so no rule is asked about again. */
const ALL_RULES = ["grid", "hours", "notice", "horizon", "gaps", "length", "past"];

/** @param {Appointment} booking @param {Json} request @returns {Promise<Appointment | undefined>} undefined if the user went back */
export function reschedule({ id }, request) {
  const length = request.durationMinutes ? ["length"] : [];
  return withOverrides(
    (overrides) =>
      post(`/v1/appointments/${id}/reschedule`, {
        ...request,
        override: [...overrides, ...length],
      }),
    { start: request.start },
  );
}

/** @param {Appointment} booking @param {string} price @returns {Promise<Appointment>} */
export function setPrice({ id }, price) {
  return send("PATCH", `/v1/appointments/${id}`, { price });
}

/** The price as the shop's menu would list it, which is how one is typed. @param {Shop} shop @param {Appointment} booking */
export function typedPrice(shop, { price, tax }) {
  const digits = price.split(".")[1]?.length ?? 0;
  return shop.taxIncluded ? price : (Number(price) - Number(tax)).toFixed(digits);
}

/**
 * @param {Desk} desk @param {Appointment} before @param {Appointment} after
 * @param {Json} [reach] `following` and `skipNotifications`, as the change had them
 */
export async function restore(desk, before, after, reach) {
  const isResized = minutesOf(before) !== minutesOf(after);
  const place = {
    ...(before.serviceId !== after.serviceId && { serviceId: before.serviceId }),
    ...(memberOf(before) !== memberOf(after) && memberField(desk, memberOf(before))),
    ...(isResized && !before.allDay && { durationMinutes: minutesOf(before) }),
  };
  try {
    const isMoved = before.start !== after.start || Object.keys(place).length > 0;
    const request = { ...place, ...reach, start: before.start, override: ALL_RULES };
    const back = isMoved ? await post(`/v1/appointments/${before.id}/reschedule`, request) : after;
    if (back.price !== before.price) await setPrice(before, typedPrice(desk.shop, before));
  } finally {
    desk.changed();
  }
  toast("The booking is as it was.");
}
