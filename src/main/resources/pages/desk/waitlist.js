import { useState } from "preact/hooks";
import { all, get, send } from "../kit/api.js";
import { Button } from "../kit/button.js";
import { ask } from "../kit/dialog.js";
import { useLoad, useNow } from "../kit/hooks.js";
import { html } from "../kit/html.js";
import { WhenLoaded } from "../kit/loading.js";
import { Table } from "../kit/table.js";
import { addDays, minuteOf, showDate, showTime } from "../kit/time.js";
import { toast } from "../kit/toast.js";
import { namesOf } from "../kit/words.js";
import { useDesk } from "./context.js";
import { serviceName, showMoment, teamNames } from "./panel/booking-words.js";
import { closePanel, openAppointment } from "./panel/open.js";
import { takeStep } from "./panel/steps.js";
import { WaitlistForm } from "./panel/waitlist-form.js";

/** @typedef {WaitlistEntry & {offer?: Appointment}} Row */

/** What became of an entry that no longer waits. @type {Record<string, string>} */
const ENDINGS = {
  booked: "Booked",
  declined: "Declined the offer",
  lapsed: "Did not answer the offer",
  withdrawn: "Removed",
};

/** Those who wait for a time to come free, in their turn, and the times offered to them. */
export function Waitlist() {
  const desk = useDesk();
  const [isAdding, setAdding] = useState(false);
  // Joining and leaving send no event, so the list is also read again now and then.
  const loaded = useLoad(() => readEntries(desk.shop), [], `${desk.revision} ${useNow()}`);

  /** @param {Row} entry */
  async function remove({ id, customer }) {
    const detail = "They lose their place in the queue.";
    if (!(await ask(`Take ${customer.name} off the waitlist?`, "Yes, remove", { detail }))) return;
    await send("DELETE", `/v1/waitlist/${id}`).finally(loaded.reload);
    toast(`${customer.name} is off the waitlist.`);
  }

  /** @param {Row} row */
  function answer(row) {
    const { offer } = row;
    if (offer)
      return html`<div class="row">
        <${Button} class="primary" action=${() => takeStep(desk, offer, "confirm")}>Book it<//>
        <${Button} action=${() => takeStep(desk, offer, "cancel")}>Decline<//>
      </div>`;
    return (
      row.status === "waiting" &&
      html`<div class="row"><${Button} action=${() => remove(row)}>Remove<//></div>`
    );
  }

  /** @param {Row} row */
  function standing({ status, offer }) {
    if (!offer) return ENDINGS[status] ?? "Waiting";
    return html`<${Button} class="plain" action=${() => openAppointment(offer.id)}>
        Offered ${showMoment(offer.start)}
      <//>
      <small class="below">
        With
        ${teamNames(desk, offer)}${offer.expiresAt && `, kept until ${showTime(offer.expiresAt)}`}
      </small>`;
  }

  /** @type {import("../kit/table.js").Column<Row>[]} */
  const columns = [
    {
      title: "Customer",
      cell: ({ customer }) =>
        html`${customer.name}<small class="below">${customer.phone ?? customer.email}</small>`,
    },
    {
      title: "Wants",
      cell: (row) => {
        const member = namesOf(
          [...desk.stylists, ...desk.resources],
          [row.stylistId ?? row.resourceId ?? ""],
        );
        return html`${serviceName(desk, row)}<small class="below"
            >With ${member || "anyone"}</small
          >`;
      },
    },
    { title: "When", cell: showWindow },
    { title: "Status", cell: standing },
    { title: "Actions", cell: answer },
  ];

  /** @param {Row[]} rows */
  function showRows(rows) {
    const open = rows.filter(({ status }) => !(status in ENDINGS));
    const ended = rows.filter(({ status }) => status in ENDINGS);
    return html`<div class="card">
        <${Table} columns=${columns} rows=${open} whenEmpty="No one is on the waitlist." />
      </div>
      ${
        ended.length > 0 &&
        html`<details class="card">
          <summary>No longer waiting (${ended.length})</summary>
          <${Table} columns=${columns.slice(0, -1)} rows=${ended} whenEmpty="" />
        </details>`
      }`;
  }

  return html`<div class="spread">
      <h1>Waitlist</h1>
      <${Button} class="primary" icon="plus" action=${() => (closePanel(), setAdding(true))}
        >Add to the waitlist<//
      >
    </div>
    <p class="quiet">When a time comes free, it is offered to the first person whom it suits.</p>
    <${WhenLoaded} loaded=${loaded}>${showRows}<//>
    ${isAdding && html`<${WaitlistForm} onClose=${() => setAdding(false)} />`}`;
}

/** The entries whose times have not passed, each with its open offer. @param {Shop} shop @returns {Promise<Row[]>} */
async function readEntries(shop) {
  /** @type {WaitlistEntry[]} */
  const entries = await all(`/v1/shops/${shop.id}/waitlist`, { current: true });
  return Promise.all(
    entries.map(async (entry) =>
      entry.status === "offered"
        ? { ...entry, offer: await get(`/v1/appointments/${entry.offerId}`) }
        : entry,
    ),
  );
}

/** The starts that will do. An entry's `to` is the first minute that will not. @param {WaitlistEntry} entry */
function showWindow({ from, to }) {
  const minute = minuteOf(to, to.slice(0, 10));
  const [first, last] = [from.slice(0, 10), addDays(to.slice(0, 10), minute === 0 ? -1 : 0)];
  const earliest = from.slice(11, 16) !== "00:00" && `from ${showTime(from)}`;
  const latest = minute > 0 && `before ${showTime(to)}`;
  /** @param {unknown[]} parts */
  const joined = (...parts) => parts.filter(Boolean).join(", ");
  return first === last
    ? joined(showDate(first), earliest, latest, !earliest && !latest && "any time")
    : `${joined(showDate(first), earliest)} – ${joined(showDate(last), latest)}`;
}
