// Changes a booking's place or price, and puts them back.
import { post, send } from "../../kit/api.js";
import { minutesOf } from "../../kit/time.js";
import { toast } from "../../kit/toast.js";
import { EVERY_RULE, withOverrides } from "../overrides.js";
import { memberField, memberOf } from "./choices.js";
import { allows } from "./steps.js";

/** @param {Appointment} booking @param {Json} request @returns {Promise<Appointment | undefined>} undefined if the user went back */
export function reschedule(booking, request) {
  const length = request.durationMinutes ? ["length"] : [];
  return withOverrides(
    (overrides) =>
      post(`/v1/appointments/${booking.id}/reschedule`, {
        ...keepingTeam(booking, request),
        override: [...overrides, ...length],
      }),
    { start: request.start },
  );
}

/** A move that names a stylist replaces the whole team, so the others are named too. @param {Appointment} booking @param {Json} request */
function keepingTeam({ stylistIds }, request) {
  const alongside = stylistIds.slice(1).filter((id) => id !== request.stylistId);
  const isHandedOver = request.stylistId && !request.serviceId;
  return isHandedOver && alongside.length > 0 ? { ...request, alongside } : request;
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

/** A move may price a booking afresh, which would lose a special price. @param {Shop} shop @param {Appointment} before @param {Appointment} now */
export async function restorePrice(shop, before, now) {
  const isLost = now.price !== before.price && allows(now, "change-price");
  return isLost ? setPrice(before, typedPrice(shop, before)) : now;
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
    const request = {
      ...keepingTeam(before, place),
      ...reach,
      start: before.start,
      override: EVERY_RULE,
    };
    const back = isMoved ? await post(`/v1/appointments/${before.id}/reschedule`, request) : after;
    await restorePrice(desk.shop, before, back);
  } finally {
    desk.changed();
  }
  toast("The booking is as it was.");
}
