// Which dates and whose time the calendar shows. That is in the address, and the zoom is in the browser.
import { useState } from "preact/hooks";
import { useNow } from "../../kit/hooks.js";
import { addressWith, go, useAddress } from "../../kit/router.js";
import { addDays, mondayOf, onClock, weekFrom } from "../../kit/time.js";
import { useDesk } from "../context.js";

/** Pixels to a minute. At the usual one, ten minutes hold a line of text. */
export const ZOOMS = [0.8, 1.6, 2.4, 3.6];
const USUAL_ZOOM = 1.6;
const LAST_ZOOM = "calendar-zoom";

/** @typedef {ReturnType<typeof useView>} CalendarView */

export function useView() {
  const { me, shop, stylists, resources } = useDesk();
  const { query } = useAddress();
  const today = onClock(useNow(), shop.timeZone).slice(0, 10);
  /** @type {Member[]} */
  const team = [
    ...stylists.map((one) => ({ ...one, isRoom: false })),
    ...resources.map((one) => ({ ...one, isRoom: true })),
  ].filter(({ id }) => me.role !== "stylist" || id === me.stylistId);
  const date = query.date && isDate(query.date) ? query.date : today;
  const isWeek = query.view === "week";
  const member =
    team.find(({ id }) => id === query.stylist) ??
    (isWeek || team.length === 1 ? team.at(0) : undefined);
  const dates = isWeek ? weekFrom(mondayOf(date)) : [date];
  return { date, dates, isWeek, team, member, members: member ? [member] : team };
}

/** @param {{date?: string | null, view?: string | null, stylist?: string | null}} changes */
export function show(changes) {
  go(addressWith(changes));
}

/** A year that is still being typed, such as 0202, makes no date. @param {string} text */
export function isDate(text) {
  return (
    /^[12]\d{3}-\d\d-\d\d$/.test(text) && !isNaN(Date.parse(text)) && addDays(text, 0) === text
  );
}

/** @returns {[number, (zoom: number) => void]} */
export function useZoom() {
  const [zoom, setZoom] = useState(
    () => ZOOMS.find((one) => String(one) === localStorage.getItem(LAST_ZOOM)) ?? USUAL_ZOOM,
  );
  return [
    zoom,
    (next) => {
      localStorage.setItem(LAST_ZOOM, String(next));
      setZoom(next);
    },
  ];
}
