import { get, post } from "../../kit/api.js";
import { choiceFields, serviceOf } from "./choices.js";

/** @typedef {Stretch & {prices: string[]}} FreeTime with a price for each service */

/**
 * When one service can be had, or several back to back.
 * @param {Desk} desk @param {import("./choices.js").Choice[]} choices @param {string} from @param {string} to
 * @returns {Promise<FreeTime[]>}
 */
export async function freeTimes(desk, choices, from, to) {
  const steps = choices.map((choice) => choiceFields(desk, searchable(desk, choice)));
  const shop = `/v1/shops/${desk.shop.id}`;
  if (steps.length === 1) {
    /** @type {{slots: Opening[]}} */
    const { slots } = await get(`${shop}/availability`, { ...steps[0], from, to });
    return slots.map(({ start, end, price }) => ({ start, end, prices: [price] }));
  }
  /** @type {{visits: (Stretch & {steps: Opening[]})[]}} */
  const { visits } = await post(`${shop}/visits/search`, {
    steps,
    maxWaitMinutes: waitBetween(desk, choices),
    from,
    to,
  });
  return visits.map(({ start, end, steps }) => ({
    start,
    end,
    prices: steps.map(({ price }) => price),
  }));
}

/** The wait to allow between services, since their buffers count as waiting. @param {Desk} desk @param {{serviceId: string}[]} choices */
export function waitBetween(desk, choices) {
  const services = choices.map(({ serviceId }) => serviceOf(desk, serviceId));
  const buffers = services
    .slice(1)
    .map(
      (next, place) =>
        (services[place]?.bufferAfterMinutes ?? 0) + (next?.bufferBeforeMinutes ?? 0),
    );
  return Math.min(240, Math.max(0, ...buffers));
}

/** A search takes only a length that the service allows. @param {Desk} desk @param {import("./choices.js").Choice} choice */
function searchable(desk, choice) {
  const { durationMinutes = 0, maxDurationMinutes } = serviceOf(desk, choice.serviceId) ?? {};
  const { minutes = 0 } = choice;
  const isAllowed = minutes >= durationMinutes && minutes <= (maxDurationMinutes ?? 0);
  return isAllowed ? choice : { ...choice, minutes: undefined };
}
