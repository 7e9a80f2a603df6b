import { useState } from "preact/hooks";
import { get, post } from "../kit/api.js";
import { Dialog } from "../kit/dialog.js";
import { useLoad } from "../kit/hooks.js";
import { html } from "../kit/html.js";
import { WhenLoaded } from "../kit/loading.js";
import { today } from "../kit/time.js";
import { Days, weekAround } from "./days.js";
import { say } from "./language.js";
import { Times } from "./times.js";

/**
 * Offers the times that a booking can move to.
 * @param {{api: string, booking: Tracking, onMoved: (moved: Tracking) => void, onClose: () => void}} props
 */
export function MoveDialog({ api, booking, onMoved, onClose }) {
  const zone = booking.timeZone;
  const [date, setDate] = useState([booking.start.slice(0, 10), today(zone)].sort()[1]);
  const week = weekAround(date, zone);
  const found = useLoad(
    () => get(`${api}/availability`, { from: week[0], to: week[6] }),
    [week[0]],
    date,
  );

  /** @param {string} start */
  async function move(start) {
    if (start === booking.start) return onClose();
    try {
      onMoved(await post(`${api}/reschedule`, { start }));
    } catch (failure) {
      found.reload();
      throw failure;
    }
  }

  /** @param {{slots: Opening[]}} availability */
  function times({ slots }) {
    const openings = slots.filter(({ start }) => start.startsWith(date));
    if (openings.length === 0) return html`<p class="empty">${say("page.noTimes")}</p>`;
    return html`<${Times}
      openings=${openings}
      zone=${zone}
      chosen=${booking.start}
      onTime=${move}
    />`;
  }

  return html`<${Dialog} title=${say("page.move.title")} onClose=${onClose}>
    <${Days} zone=${zone} date=${date} openings=${found.data?.slots} onDate=${setDate} />
    <${WhenLoaded} loaded=${found}>${times}<//>
  <//>`;
}
