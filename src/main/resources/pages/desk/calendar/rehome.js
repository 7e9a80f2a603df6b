// Moves the bookings that lie in a stylist's blocked time.
import { useState } from "preact/hooks";
import { all, post } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { Dialog } from "../../kit/dialog.js";
import { messageOf } from "../../kit/failures.js";
import { Select } from "../../kit/field.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { addDays, showDate, showTime } from "../../kit/time.js";
import { namesOf } from "../../kit/words.js";
import { useDesk } from "../context.js";
import { openAppointment } from "../panel/open.js";
import { isStranded } from "./blocks.js";
import { describer } from "./bookings.js";
import { assign, findOffers, shortlist } from "./offers.js";
import { SHOWN_STATUSES } from "./schedule.js";
import { Phone, Told } from "./told.js";

/** Each booking costs a search, so a long absence is dealt with in rounds. */
const AT_ONCE = 30;

/** @typedef {import("./offers.js").Offer} Offer */

/** @param {{member: Member, block: Block, onClose: () => void}} props */
export function RehomeDialog({ member, block, onClose }) {
  const desk = useDesk();
  const loaded = useLoad(() => findStranded(desk, member, block), [block.id]);
  const [chosen, setChosen] = useState(/** @type {Record<string, Offer>} */ ({}));
  const [moved, setMoved] = useState(/** @type {Offer[]} */ ([]));
  const [failures, setFailures] = useState(/** @type {Record<string, string>} */ ({}));
  const [isMoving, setMoving] = useState(false);

  /** @param {Appointment} booking @param {Offer[]} offers */
  const offerFor = ({ id }, offers) => offers.find(({ booking }) => booking.id === id);
  const waiting = loaded.data?.rows.filter(({ booking }) => !offerFor(booking, moved)) ?? [];
  const picked = waiting.flatMap(
    ({ booking, offers }) => offers.find(({ key }) => key === chosen[booking.id]?.key) ?? [],
  );
  const given = assign(
    waiting.map(({ offers }) => offers),
    [...moved, ...picked],
  );
  const ready = waiting.flatMap(({ booking }) => offerFor(booking, given) ?? []);

  /** @param {Offer[]} offers */
  async function moveEach(offers) {
    setMoving(true);
    /** @type {Record<string, string>} */
    const refusals = {};
    for (const offer of offers) {
      try {
        await take(offer);
        setMoved((old) => [...old, offer]);
      } catch (failure) {
        refusals[offer.booking.id] = messageOf(failure);
      }
    }
    setFailures(refusals);
    setMoving(false);
    desk.changed();
    if (Object.keys(refusals).length > 0) loaded.reload();
  }

  /** @param {Offer} offer */
  const describe = ({ booking, start, stylistIds, isSameTime }) => {
    const day = start.slice(0, 10) === booking.start.slice(0, 10) ? "" : `${showDate(start)}, `;
    const when = isSameTime ? "Same time" : day + showTime(start);
    return `${when} with ${namesOf(desk.stylists, stylistIds)}`;
  };

  /** @param {CalendarBooking} booking */
  function choiceFor(booking) {
    const own = waiting.find((row) => row.booking.id === booking.id)?.offers ?? [];
    const offer = offerFor(booking, given);
    if (!offer)
      return html`<span class="quiet">No one is free in the next week.</span>
        <${Button} action=${() => (onClose(), openAppointment(booking.id))}>Open<//>`;
    const options = shortlist(own, given, offer);
    return html`<${Select}
        hideLabel
        label=${`New time for ${booking.who}`}
        options=${options.map((one) => ({ id: one.key, name: describe(one) }))}
        value=${offer.key}
        onChange=${(/** @type {string} */ key) =>
          setChosen({ ...chosen, [booking.id]: options.find((one) => one.key === key) ?? offer })}
      />
      <${Button}
        aria-label=${`Move ${booking.who}`}
        disabled=${isMoving}
        action=${() => moveEach([offer])}
        >Move<//
      >`;
  }

  /** @param {CalendarBooking} booking */
  function rowOf(booking) {
    const done = offerFor(booking, moved);
    return html`<li key=${booking.id} data-colour=${booking.colour}>
      <div>
        <b>${booking.who}</b>
        <small>${showDate(booking.start)}, ${showTime(booking.start)} · ${booking.what}</small>
        ${!done && !booking.customer?.email && html`<small><${Phone} booking=${booking} why="No email." /></small>`}
      </div>
      ${
        done
          ? html`<div><b>Moved: ${describe(done)}</b><${Told} booking=${booking} /></div>`
          : html`<div class="cal-choice">${choiceFor(booking)}</div>`
      }
      ${!done && failures[booking.id] && html`<p class="error" role="alert">${failures[booking.id]}</p>`}
    </li>`;
  }

  const rows = [...moved, ...waiting]
    .map(({ booking }) => booking)
    .map(describer(desk.services))
    .sort((a, b) => Date.parse(a.start) - Date.parse(b.start));
  const later = loaded.data?.later ?? 0;
  const left = waiting.length + later;
  return html`<${Dialog} wide title=${`Move the bookings of ${member.name}`} onClose=${onClose}>
    <${WhenLoaded} loaded=${loaded}>
      ${() => html`
        <p role="status">
          ${
            left > 0
              ? `${left === 1 ? "1 booking needs" : `${left} bookings need`} another stylist or time. A move sends the customer a message.`
              : "The time is blocked, and no one is left to move."
          }
        </p>
        ${
          rows.length > 0 &&
          html`<ul class="cal-rehome" tabindex="0" aria-label="Bookings">
            ${rows.map(rowOf)}
          </ul>`
        }
        <div class="row">
          ${ready.length > 1 && html`<${Button} class="primary" disabled=${isMoving} action=${() => moveEach(ready)}>Move all ${ready.length}<//>`}
          ${later > 0 && waiting.length < AT_ONCE && html`<${Button} action=${loaded.reload}>Show more<//>`}
          <${Button} action=${onClose}>${left > 0 ? "Finish later" : "Finish"}<//>
        </div>
      `}
    <//>
  <//>`;
}

/** @param {Desk} desk @param {Member} member @param {Block} block */
async function findStranded(desk, member, block) {
  /** @type {Appointment[]} */
  const booked = await all("/v1/appointments", {
    shopId: desk.shop.id,
    stylistId: member.id,
    from: addDays(block.start.slice(0, 10), -1),
    to: block.end.slice(0, 10),
    status: SHOWN_STATUSES,
  });
  const stranded = booked.filter((one) => isStranded(one, block));
  const first = stranded.slice(0, AT_ONCE);
  const offers = await findOffers(desk, first);
  return {
    rows: first.map((booking, place) => ({ booking, offers: offers[place] })),
    later: stranded.length - first.length,
  };
}

/** @param {Offer} offer */
function take({ booking, start, stylistIds, isSameTime }) {
  return post(`/v1/appointments/${booking.id}/reschedule`, {
    start,
    stylistId: stylistIds.length === 1 ? stylistIds[0] : undefined,
    override: isSameTime ? ["gaps", "grid", "notice", "horizon"] : ["gaps"],
  });
}
