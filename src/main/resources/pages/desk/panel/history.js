import { useState } from "preact/hooks";
import { all } from "../../kit/api.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { showTime } from "../../kit/time.js";
import { namesOf, showMoney, showName } from "../../kit/words.js";
import { useDesk } from "../context.js";
import { serviceName, showMoment } from "./booking-words.js";

/** @typedef {{at: string, actor: string, actorName: string | null, type: string, changes: Record<string, {from: any, to: any} | undefined>}} Revision */

/** What is said when a booking reaches a status, and when that is taken back. @type {Record<string, string[]>} */
const STATUSES = {
  requested: ["Requested"],
  confirmed: ["Confirmed"],
  completed: ["Marked as done", "Done was undone"],
  no_show: ["Marked as a no-show", "The no-show was undone"],
  cancelled: ["Cancelled", "The cancellation was undone"],
  rejected: ["Rejected", "The rejection was undone"],
};

/** Who did what to a booking, newest first. It is read once it is opened. @param {{booking: Appointment}} props */
export function History({ booking }) {
  const desk = useDesk();
  const [isOpen, setOpen] = useState(false);
  const loaded = useLoad(
    () => (isOpen ? all(`/v1/appointments/${booking.id}/history`) : []),
    [isOpen],
    desk.revision,
  );
  /** @param {Revision} revision */
  const entry = (revision) =>
    html`<li>
      ${sentences(desk, booking, revision).filter(Boolean).join(". ") || "Updated"}
      <small>${showMoment(revision.at)} · ${who(desk.me, revision)}</small>
    </li>`;
  return html`<details
    class="history"
    onToggle=${(/** @type {Json} */ event) => setOpen(event.target.open)}
  >
    <summary>History</summary>
    <${WhenLoaded} loaded=${loaded}>
      ${(/** @type {Revision[]} */ revisions) =>
        html`<ol>
          ${revisions.toReversed().map(entry)}
        </ol>`}
    <//>
  </details>`;
}

/** @param {Desk} desk @param {Appointment} booking @param {Revision} revision @returns {unknown[]} */
function sentences(desk, { currency }, { type, changes }) {
  const { status, start, end, serviceId, price, arrivedAt, paidAt, refunded, customer } = changes;
  if (type === "appointment.created") {
    const verb = ["requested", "reserved"].includes(status?.to) ? showName(status?.to) : "Booked";
    return [`${verb} for ${showMoment(start?.to)}`];
  }
  const team = changes.stylistIds ?? changes.resourceIds;
  const refund = Number(refunded?.to ?? 0) - Number(refunded?.from ?? 0);
  const method = changes.paymentMethod?.to;
  const paid = method && method !== "other" ? `Paid by ${method}` : "Paid";
  return [
    status && (STATUSES[status.from]?.[1] ?? STATUSES[status.to]?.[0]),
    changes.cancelNote?.to && `Reason: ${changes.cancelNote.to}`,
    start && `Moved from ${showMoment(start.from)} to ${showMoment(start.to)}`,
    end && !start && `End changed from ${showTime(end.from)} to ${showTime(end.to)}`,
    serviceId && `Changed to ${serviceName(desk, { serviceId: serviceId.to })}`,
    team && `Given to ${namesOf([...desk.stylists, ...desk.resources], team.to) || "someone else"}`,
    price &&
      `Price changed from ${showMoney(price.from, currency)} to ${showMoney(price.to, currency)}`,
    changes.attendanceConfirmedAt?.to && "Said by text that they are coming",
    arrivedAt && (arrivedAt.to ? "Arrived" : "The arrival was undone"),
    changes.paidOnline?.to
      ? `Paid ${showMoney(changes.paidOnline.to, currency)} online`
      : paidAt && (paidAt.to ? paid : refund <= 0 && "The payment was undone"),
    Number(changes.tip?.to) > 0 && `Tip of ${showMoney(changes.tip?.to, currency)}`,
    refund > 0 && `Refunded ${showMoney(refund, currency)}`,
    changes.paymentStatus?.to === "refund_due" && "A refund was begun",
    changes.paymentStatus?.to === "refund_failed" && "A refund failed",
    customer && (customer.from ? "Customer's details changed" : `Booked to ${customer.to.name}`),
    changes.notes && "Notes changed",
    changes.customFields && "Answers changed",
    changes.trashed && "Put in the trash",
  ];
}

/** @param {Profile} me @param {Revision} revision */
function who(me, { actor, actorName }) {
  if (actor === `account_${me.account.id}`) return "by you";
  if (actorName) return `by ${actorName}`;
  if (actor.startsWith("account_")) return "from another login";
  if (actor.startsWith("tracking_")) return "by the customer";
  return { stripe: "through Stripe", system: "automatically" }[actor] ?? "online";
}
