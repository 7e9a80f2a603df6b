// Asks when one service, or several back to back, can be had.
import { useEffect, useState } from "preact/hooks";
import { credentials, get, post, withQuery } from "../kit/api.js";
import { useLoad } from "../kit/hooks.js";
import { follow } from "../kit/live.js";
import { addDays } from "../kit/time.js";
import { sumOf } from "./prices.js";

const DAYS_SEARCHED = 92;
const WEEKS_SEARCHED_FOR_VISITS = 5;

/** @param {string} shopId @param {Choice[]} steps @param {string} from @param {string} to @returns {Promise<FreeTime[]>} */
export async function freeTimes(shopId, steps, from, to) {
  const api = `/v1/public/shops/${shopId}`;
  if (steps.length === 1)
    return (await get(`${api}/availability`, { ...steps[0], from, to })).slots;
  /** @type {{visits: {steps: Hold[]}[]}} */
  const { visits } = await post(`${api}/visits/search`, { steps, from, to });
  return visits.map((visit) => spanOf(visit.steps));
}

/** @param {(Stretch & PriceLine)[]} steps in order @returns {FreeTime} */
export function spanOf(steps) {
  const price = Number(sumOf(steps, "price").toFixed(4));
  return { start: steps[0].start, end: steps[steps.length - 1].end, price };
}

/** @param {string} shopId @param {Choice[]} steps @param {string} from @returns {Promise<string | null>} */
export async function firstFreeDate(shopId, steps, from) {
  const query = { ...steps[0], shopIds: shopId, from, to: addDays(from, DAYS_SEARCHED) };
  const { slots } = await get("/v1/public/availability/earliest", query);
  const first = slots[0]?.start.slice(0, 10) ?? null;
  if (!first || steps.length === 1) return first;
  if ((await freeTimes(shopId, steps, first, first)).length > 0) return first;
  for (let week = 0; week < WEEKS_SEARCHED_FOR_VISITS; week++) {
    const day = addDays(first, 7 * week + 1);
    const [found] = await freeTimes(shopId, steps, day, addDays(day, 6));
    if (found) return found.start.slice(0, 10);
  }
  return null;
}

/** The three starts that are closest to one, in order. @param {FreeTime[]} times @param {string} wanted */
export function nearestStarts(times, wanted) {
  /** @param {string} start */
  const distance = (start) => Math.abs(Date.parse(start) - Date.parse(wanted));
  return [...new Set(times.map(({ start }) => start))]
    .sort((one, other) => distance(one) - distance(other))
    .slice(0, 3)
    .sort();
}

/**
 * A day's times as they come and go. The stream has those of one service. For several it only says
 * that the day has changed, and they are searched again.
 * @param {string} shopId @param {Choice[]} steps @param {string} date
 * @returns {import("../kit/hooks.js").Loaded<FreeTime[]> & {isOffline: boolean}}
 */
export function useLiveTimes(shopId, steps, date) {
  const key = JSON.stringify([steps, date]);
  const isVisit = steps.length > 1;
  const [last, setLast] = useState(/** @type {Json} */ ({}));
  const { day, isOffline = false } = last.key === key ? last : /** @type {Json} */ ({});

  useEffect(() => {
    const stream = new AbortController();
    const url = withQuery(`/v1/public/shops/${shopId}/days/${date}/stream`, {
      ...(isVisit ? {} : steps[0]),
      apiKey: credentials["x-api-key"],
      clientId: credentials["x-client-id"],
    });
    follow(url, stream.signal, {
      day: (day) => setLast({ key, day }),
      error: () => setLast({ key, isOffline: true }),
    });
    return () => stream.abort();
  }, [key]);

  const searched = useLoad(
    () => (isVisit && day ? freeTimes(shopId, steps, date, date) : undefined),
    [key],
    day,
  );
  return { ...searched, data: isVisit ? searched.data : day?.slots, isOffline };
}
