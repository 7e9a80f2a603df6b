// Makes a booking, a visit of several services or a series, whichever the form describes.
import { post, Problem, send } from "../../kit/api.js";
import { ask } from "../../kit/dialog.js";
import { showDate } from "../../kit/time.js";
import { toast } from "../../kit/toast.js";
import { withOverrides } from "../overrides.js";
import { counted, customerName, showMoment, teamNames } from "./booking-words.js";
import { choiceFields } from "./choices.js";
import { waitBetween } from "./free-times.js";

/**
 * @typedef {object} Plan
 * @property {import("./choices.js").Choice[]} choices
 * @property {string} start
 * @property {Json} details the customer, the notes and the answers, as the API takes them
 * @property {{everyWeeks: number, count: number}} [repeat]
 * @property {boolean} [isWalkIn] who is in the shop, so that no notice is needed
 */

/** @param {Desk} desk @param {Plan} plan @returns {Promise<Appointment[] | undefined>} undefined if the user went back */
export async function book(desk, { choices, start, details, repeat, isWalkIn }) {
  const steps = choices.map((choice) => choiceFields(desk, choice));
  const granted = [
    ...(choices.some(({ minutes }) => minutes) ? ["length"] : []),
    ...(isWalkIn ? ["notice"] : []),
  ];
  const terms = { ...details, status: "confirmed" };
  const booked = await withOverrides(
    async (overrides) => {
      const place = { shopId: desk.shop.id, start, override: [...overrides, ...granted] };
      if (steps.length > 1)
        return bookVisit({ ...place, steps, maxWaitMinutes: waitBetween(desk, choices) }, terms);
      const request = { ...place, ...steps[0], ...terms };
      return repeat
        ? bookSeries({ ...request, ...repeat })
        : [await post("/v1/appointments", request)];
    },
    { start },
  );
  if (booked) announceBooked(desk, booked);
  return booked;
}

/** Names a customer in a request. @param {(Contact & {id?: string | null}) | null} customer */
export function customerField(customer) {
  if (!customer) return {};
  const { id, name, email, phone } = customer;
  return id ? { customerId: id } : { customer: { name, email, phone } };
}

/** @param {Desk} desk @param {Appointment[]} booked */
export function announceBooked(desk, booked) {
  const [first] = booked;
  const others = booked.length - 1;
  const more = first.seriesId ? `, and ${counted(others, "later date")}` : "";
  async function undo() {
    for (const { id } of booked)
      await post(`/v1/appointments/${id}/cancel`, { reason: "Booked by mistake" });
    desk.changed();
    toast("The booking is cancelled.");
  }
  desk.changed();
  toast(
    `Booked ${customerName(first)} for ${showMoment(first.start)} with ${teamNames(desk, first)}${others > 0 ? more : ""}.`,
    { undo },
  );
}

/** @param {Json} visit @param {Json} terms @returns {Promise<Appointment[]>} */
async function bookVisit(visit, terms) {
  /** @type {{id: string, appointments: Appointment[]}} */
  const order = await post("/v1/visits", visit);
  try {
    const walkIn = !terms.customer && !terms.customerId;
    return (await post(`/v1/orders/${order.id}/submit`, { ...terms, walkIn })).appointments;
  } catch (failure) {
    // Otherwise the holds would be in the way of the next try.
    await Promise.allSettled(order.appointments.map(({ id }) => send("DELETE", `/v1/holds/${id}`)));
    throw failure;
  }
}

/** @param {Json} series @returns {Promise<Appointment[] | undefined>} */
async function bookSeries(series) {
  try {
    return (await post("/v1/series", series)).appointments;
  } catch (failure) {
    const clashes = (failure instanceof Problem && failure.clashes) || [];
    // The first date is the one that the user chose, so its refusal is that of any booking.
    if (clashes.length === 0 || Date.parse(clashes[0].start) === Date.parse(series.start))
      throw failure;
    const skips = await ask(
      `${counted(clashes.length, "date")} of these cannot be booked`,
      `Book the other ${series.count - clashes.length}`,
      {
        detail: `Not free: ${clashes.map(({ start }) => showDate(start)).join("; ")}.`,
        isSafe: true,
      },
    );
    return skips
      ? (await post("/v1/series", { ...series, skipClashes: true })).appointments
      : undefined;
  }
}
