import { useEffect, useState } from "preact/hooks";
import { get, refused } from "../../kit/api.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { addressWith, go } from "../../kit/router.js";
import { SidePanel } from "../../kit/side-panel.js";
import { DeskContext, useDesk } from "../context.js";
import { Cancel } from "./cancel.js";
import { Change } from "./change.js";
import { Move } from "./move.js";
import { Notes } from "./notes.js";
import { closePanel } from "./open.js";
import { Overview } from "./overview.js";
import { Payment, Refund } from "./payment.js";
import { Rebook } from "./rebook.js";
import { allows } from "./steps.js";

/**
 * @typedef {object} TaskProps
 * @property {Appointment} booking
 * @property {Appointment[]} later the rest of its series that is still to come
 * @property {() => void} onBack
 */

/**
 * The forms that take the overview's place. One closes if the booking stops allowing its steps.
 * @type {Record<string, {View: (props: TaskProps) => View, needsOneOf?: string[]}>}
 */
const TASKS = {
  move: { View: Move, needsOneOf: ["reschedule"] },
  change: { View: Change, needsOneOf: ["reschedule", "change-price"] },
  cancel: { View: Cancel, needsOneOf: ["cancel"] },
  pay: { View: Payment, needsOneOf: ["mark-paid"] },
  refund: { View: Refund, needsOneOf: ["refund"] },
  notes: { View: Notes },
  rebook: { View: Rebook },
};

/** An open booking, which follows what happens to it anywhere. @param {{id: string}} props */
export function BookingPanel({ id }) {
  const outer = useDesk();
  const loaded = useLoad(() => readBooking(id), [id], outer.revision);
  const [task, setTask] = useState("");
  const { booking, order = [] } = loaded.data ?? {};
  const { View, needsOneOf } = TASKS[task] ?? {};
  const isTaskOver = booking && needsOneOf && !needsOneOf.some((step) => allows(booking, step));
  useEffect(() => void (isTaskOver && setTask("")), [isTaskOver]);
  // A link from a customer's history can lead to another shop's booking.
  useEffect(() => {
    if (outer.shops.some(({ id }) => id === booking?.shopId && id !== outer.shop.id))
      go(addressWith({ shop: booking?.shopId }), { replace: true });
  }, [booking?.shopId]);

  if (!booking)
    return html`<${SidePanel} title="Booking" onClose=${closePanel}>
      <${WhenLoaded} loaded=${loaded}>${() => html`<p class="empty">This booking is gone.</p>`}<//>
    <//>`;
  // The desk gathers changes for a moment, and one that is made here should show at once.
  const changed = () => (outer.changed(), loaded.reload());
  const later = order.filter(
    (one) =>
      one.seriesId && Date.parse(one.start) > Date.parse(booking.start) && allows(one, "cancel"),
  );
  return html`<${DeskContext.Provider} value=${{ ...outer, changed }}>
    ${
      View
        ? html`<${View} booking=${booking} later=${later} onBack=${() => setTask("")} />`
        : html`<${Overview} booking=${booking} order=${order} onTask=${setTask} />`
    }
  <//>`;
}

/** With all that was booked together with it. @param {string} id @returns {Promise<{booking?: Appointment, order?: Appointment[]}>} */
async function readBooking(id) {
  /** @param {string} path */
  const find = (path) =>
    get(path).catch((failure) =>
      refused(failure, 400, 404) ? undefined : Promise.reject(failure),
    );
  const booking = await find(`/v1/appointments/${encodeURIComponent(id)}`);
  const order = booking && (await find(`/v1/orders/${booking.orderId}`));
  return { booking, order: order?.appointments };
}
