// Reads what the calendar shows, and keeps it current.
import { useEffect, useMemo, useState } from "preact/hooks";
import { all, get } from "../../kit/api.js";
import { useLoad } from "../../kit/hooks.js";
import { follow } from "../../kit/live.js";
import { addDays, instantOf } from "../../kit/time.js";
import { useDesk } from "../context.js";
import { runsDesk } from "../roles.js";
import { blocksPath } from "./blocks.js";
import { describer } from "./bookings.js";
import { isOn } from "./minutes.js";

export const SHOWN_STATUSES = "reserved,requested,confirmed,completed,no_show";
const SUMMARIES_AT_ONCE = 200;

/**
 * A change that is shown before a list has it. A list that is read after `savedAt` does.
 * @typedef {{booking: Appointment, savedAt: number}} Unlisted
 */

/**
 * A column for each date and member.
 * @param {string[]} dates @param {Member[]} members
 * @param {string} liveDate the date whose holds are followed
 * @param {Record<string, Unlisted>} unlisted by appointment
 * @returns {import("../../kit/hooks.js").Loaded<CalendarColumn[]>}
 */
export function useSchedule(dates, members, liveDate, unlisted) {
  const desk = useDesk();
  const inputs = [dates, members.map(({ id }) => id)];
  const loaded = useLoad(() => read(desk, dates, members), inputs, desk.revision);
  const { data } = loaded;
  const summaries = useLoad(() => readCustomers(data?.appointments ?? []), [], data).data;
  const customers = useUnlessSame(summaries);
  const live = useUnlessSame(useLiveHolds(desk.shop.id, liveDate));

  const columns = useMemo(() => {
    if (!data) return undefined;
    const bookings = data.appointments
      .map((one) => (unlisted[one.id]?.savedAt > data.readAt ? unlisted[one.id].booking : one))
      .map(describer(desk.services, customers));
    return data.sheets.flatMap((sheet) =>
      members.flatMap((member) => {
        const { date } = sheet;
        const hours = hoursIn(sheet, member);
        if (!hours) return [];
        const held = live?.[`${date}/${member.id}`] || hours.held;
        return {
          key: `${date}/${member.id}`,
          date,
          member,
          hours: { ...hours, held },
          blocks: data.blocks[member.id].filter((block) => isOn(block, date)),
          bookings: bookings.filter(
            (one) => [...one.stylistIds, ...one.resourceIds].includes(member.id) && isOn(one, date),
          ),
        };
      }),
    );
  }, [data, customers, live, unlisted, desk.services]);
  return { ...loaded, data: columns };
}

/** The last value for as long as it is equal, so that the grid is not drawn again. @template T @param {T} value */
function useUnlessSame(value) {
  return useMemo(() => value, [JSON.stringify(value)]);
}

/** By column. Holds make no events, so they come from the stream of the day. @param {string} shopId @param {string} date */
function useLiveHolds(shopId, date) {
  const [sheet, setSheet] = useState(/** @type {DaySheet | null} */ (null));
  useEffect(() => {
    const stream = new AbortController();
    follow(`/v1/shops/${shopId}/days/${date}/stream`, stream.signal, {
      day: setSheet,
      error: () => setSheet(null),
    });
    return () => stream.abort();
  }, [shopId, date]);
  return (
    sheet &&
    Object.fromEntries(
      [...sheet.stylists, ...sheet.resources].map(({ id, held }) => [`${sheet.date}/${id}`, held]),
    )
  );
}

/** @param {Desk} desk @param {string[]} dates @param {Member[]} members */
async function read({ shop, me }, dates, members) {
  const readAt = performance.now();
  const [first, last] = [dates[0], dates[dates.length - 1]];
  const only = members.length === 1 && members[0];
  /** @type {[DaySheet[], Appointment[]]} */
  const [sheets, appointments] = await Promise.all([
    Promise.all(dates.map((date) => get(`/v1/shops/${shop.id}/days/${date}`))),
    all("/v1/appointments", {
      shopId: shop.id,
      ...(only && { [only.isRoom ? "resourceId" : "stylistId"]: only.id }),
      // From the day before, since one may run past midnight.
      from: addDays(first, -1),
      to: last,
      status: SHOWN_STATUSES,
    }),
  ]);

  /** A sheet says which time is blocked, but not why. @param {Member} member @returns {Promise<Block[]>} */
  const blocksOf = async (member) =>
    runsDesk(me) && sheets.some((sheet) => hoursIn(sheet, member)?.blocked.length)
      ? all(blocksPath(shop, member), {
          endsAfter: instantOf(first, "00:00", shop.timeZone),
          startsBefore: instantOf(addDays(last, 1), "00:00", shop.timeZone),
        })
      : [];
  /** @type {Record<string, Block[]>} */
  const blocks = Object.fromEntries(
    await Promise.all(members.map(async (member) => [member.id, await blocksOf(member)])),
  );
  const shown = appointments.filter((one) => dates.some((date) => isOn(one, date)));
  return { readAt, sheets, appointments: shown, blocks };
}

/** @param {Appointment[]} appointments  */
async function readCustomers(appointments) {
  const ids = [...new Set(appointments.flatMap(({ customer }) => customer?.id ?? []))];
  /** @type {Record<string, CustomerSummary>} */
  const summaries = {};
  while (ids.length > 0) {
    const some = ids.splice(0, SUMMARIES_AT_ONCE).join(",");
    for (const one of (await get("/v1/customer-summaries", { ids: some })).items)
      summaries[one.id] = one;
  }
  return summaries;
}

/** @param {DaySheet} sheet @param {Named} member */
function hoursIn(sheet, member) {
  return [...sheet.stylists, ...sheet.resources].find(({ id }) => id === member.id);
}
