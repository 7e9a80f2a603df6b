// Moves and resizes bookings. A change shows at once, and is put back if it is refused.
import { useState } from "preact/hooks";
import { post, refused } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { openDialog } from "../../kit/dialog.js";
import { messageOf } from "../../kit/failures.js";
import { html } from "../../kit/html.js";
import { minutesOf, showDate, showTime } from "../../kit/time.js";
import { toast } from "../../kit/toast.js";
import { showMoney } from "../../kit/words.js";
import { useDesk } from "../context.js";
import { EVERY_RULE, withOverrides } from "../overrides.js";
import { restorePrice } from "../panel/amend.js";
import { instantAt, localTime, spanOf } from "./minutes.js";

export function useMoves() {
  const { shop, changed } = useDesk();
  const [unlisted, setUnlisted] = useState(
    /** @type {Record<string, import("./schedule.js").Unlisted>} */ ({}),
  );

  /**
   * @param {Appointment} expected shown while `save` runs
   * @param {() => Promise<Appointment | undefined>} save
   */
  async function showWhile(expected, save) {
    const { id } = expected;
    const before = unlisted[id];
    setUnlisted((old) => ({ ...old, [id]: { booking: expected, savedAt: Infinity } }));
    /** @type {Appointment | undefined} */
    let saved;
    try {
      return (saved = await save());
    } finally {
      const now = saved ? { booking: saved, savedAt: performance.now() } : before;
      setUnlisted((old) => ({ ...old, [id]: now }));
      changed();
    }
  }

  /** @param {Draft} draft */
  async function move(draft) {
    const { booking, column, origin = column } = draft;
    const change = booking && changeOf(booking, draft, shop.timeZone);
    if (!booking || !change) return;
    const { expected, forth, back, isResize } = change;
    const path = `/v1/appointments/${booking.id}`;
    /** @type {boolean | undefined} */
    let following = false;

    /** @param {Appointment} moved */
    async function undo(moved) {
      await showWhile(booking ?? moved, async () => {
        const body = { ...back, following: following || undefined, override: EVERY_RULE };
        const restored = await post(`${path}/reschedule`, body);
        return restorePrice(shop, booking ?? moved, restored);
      });
      toast(`${booking?.who} is back as before.`);
    }

    try {
      const moved = await showWhile(expected, async () => {
        if (booking.seriesId) following = await askWhichOfSeries();
        if (following === undefined) return undefined;
        const body = { ...forth, following: following || undefined };
        return withOverrides(
          (override) =>
            post(`${path}/reschedule`, { ...body, override: [...override, ...change.waived] }),
          { start: forth.start },
        );
      });
      if (!moved) return;
      const other = column.member.id !== origin.member.id ? ` with ${column.member.name}` : "";
      const what = isResize
        ? `${booking.who} now ends at ${showTime(moved.end)}.`
        : `Moved ${booking.who} to ${showWhen(moved)}${other}.`;
      const price =
        moved.price !== booking.price && `The price is ${showMoney(moved.price, moved.currency)}.`;
      const rest = following && "The following ones changed too.";
      toast([what, rest, price].filter(Boolean).join(" "), { undo: () => undo(moved) });
    } catch (failure) {
      toast(refusalOf(failure, booking, column.member, following), { isFailure: true });
    }
  }

  return { unlisted, move };
}

/**
 * The requests that make a draft real and take it back, or null if it changes nothing.
 * @param {CalendarBooking} booking @param {Draft} draft @param {string} zone
 */
function changeOf(booking, { column, origin = column, from, to }, zone) {
  const was = spanOf(booking, origin.date);
  const keepsStart = column.date === origin.date && from === was.from;
  const keepsLength = to - from === was.to - was.from;
  const [oldId, newId] = [origin.member.id, column.member.id];
  if (keepsStart && keepsLength && oldId === newId) return null;

  const times = { start: localTime(column.date, from), end: localTime(column.date, to) };
  // The hour before the clocks go back comes twice, so a start that stays is sent as it came.
  const start = keepsStart ? booking.start : instantAt(times.start, zone);
  /** @type {Json} */
  const forth = { start };
  /** @type {Json} */
  const back = { start: booking.start };
  if (!keepsLength) {
    forth.durationMinutes = minutesOf({ start, end: instantAt(times.end, zone) });
    back.durationMinutes = minutesOf(booking);
  }
  if (oldId !== newId) {
    const field = column.member.isRoom ? "resourceId" : "stylistId";
    const team = column.member.isRoom ? [] : booking.stylistIds.filter((id) => id !== oldId);
    const alongside = team.length > 0 ? team : undefined;
    Object.assign(forth, { [field]: newId, alongside });
    Object.assign(back, { [field]: oldId, alongside });
  }
  // Someone who is in the chair needs no message to say that it takes longer.
  const isUnderWay = booking.arrivedAt || Date.parse(booking.start) < Date.now();
  if (keepsStart && oldId === newId && isUnderWay)
    forth.skipNotifications = back.skipNotifications = true;

  /** @param {string[]} ids */
  const swapped = (ids) => ids.map((id) => (id === oldId ? newId : id));
  const { stylistIds, resourceIds } = booking;
  return {
    forth,
    back,
    isResize: keepsStart && oldId === newId,
    waived: keepsLength ? [] : ["length"],
    expected: {
      ...booking,
      start: `${times.start}Z`,
      end: `${times.end}Z`,
      stylistIds: swapped(stylistIds),
      resourceIds: swapped(resourceIds),
      // It cannot be picked up again until the server has answered.
      steps: [],
    },
  };
}

/** @returns {Promise<boolean | undefined>} whether the later ones change too */
function askWhichOfSeries() {
  return openDialog(
    "This booking repeats",
    (close) => html`
      <p>Change only this one, or the following ones too?</p>
      <div class="row">
        <${Button} class="primary" action=${() => close(false)}>Only this one<//>
        <${Button} action=${() => close(true)}>This and all following<//>
      </div>
    `,
  );
}

/** @param {Appointment} one */
function showWhen({ start, allDay }) {
  return allDay ? showDate(start) : `${showDate(start)}, ${showTime(start)}`;
}

/** @param {unknown} failure @param {CalendarBooking} booking @param {Member} member @param {boolean} [following] */
function refusalOf(failure, { what }, { name, isRoom }, following) {
  if (refused(failure, 409) && failure.code === "slot_taken")
    return following
      ? "One of the following dates is taken at that time, so nothing was changed."
      : `That time is not free for ${name}, so nothing was changed.`;
  if (refused(failure, 400) && ["stylistId", "resourceId"].includes(failure.field ?? ""))
    return isRoom ? `${name} is not used for ${what}.` : `${name} does not do ${what}.`;
  return messageOf(failure);
}
