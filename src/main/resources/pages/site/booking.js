// One booking, with what its customer may still do to it.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { get, post } from "../kit/api.js";
import { Button } from "../kit/button.js";
import { ask } from "../kit/dialog.js";
import { useLoad } from "../kit/hooks.js";
import { html } from "../kit/html.js";
import { Icon } from "../kit/icon.js";
import { WhenLoaded } from "../kit/loading.js";
import { toast } from "../kit/toast.js";
import { showMoney } from "../kit/words.js";
import { timesAt } from "./choices.js";
import { showHours, showList, showLongDate, showMoment, showZoneAt } from "./format.js";
import { say } from "./language.js";
import { MoveDialog } from "./move.js";
import { Payment } from "./payment.js";
import { Phone } from "./phone.js";

/** @param {{trackingUrl: string}} appointment */
export function trackingApiOf({ trackingUrl }) {
  return `/v1/public/tracking/${trackingUrl.split("/").at(-1)}`;
}

/** Loads a booking and shows its card. @param {{api: string} & Json} props */
export function TrackedBooking({ api, ...rest }) {
  const loaded = useLoad(() => get(api), [api]);
  /** @param {Tracking} booking */
  const card = (booking) => html`<${BookingCard} api=${api} first=${booking} ...${rest} />`;
  return html`<${WhenLoaded} loaded=${loaded}>${card}<//>`;
}

/**
 * @param {object} props
 * @param {string} props.api the booking's tracking route
 * @param {Tracking} props.first the booking as it was loaded
 * @param {"h1" | "h2" | "h3"} [props.heading]
 * @param {"sent" | "failed"} [props.redirected] how a payment on a bank's page ended
 * @param {boolean} [props.isNew] it was made just now, so it is not offered again while it stands
 * @param {View} [props.children] shown at the foot
 */
export function BookingCard({ api, first, heading = "h2", redirected, isNew, children }) {
  const [booking, setBooking] = useState(first);
  const [isMoving, setMoving] = useState(false);
  const title = useRef(/** @type {HTMLElement | null} */ (null));
  const stands = ["reserved", "requested", "confirmed"].includes(booking.status);
  // The button that was pressed may have gone.
  useLayoutEffect(() => void (booking !== first && title.current?.focus()), [booking]);

  /** @param {string} step */
  async function take(step) {
    try {
      setBooking(await post(`${api}/${step}`));
    } catch (refusal) {
      get(api).then(setBooking, () => {});
      throw refusal;
    }
  }

  async function cancel() {
    const detail = `${booking.service} · ${showMoment(booking.start)}`;
    if (await ask(say("page.cancel.ask"), say("page.cancel.yes"), { detail })) await take("cancel");
  }

  /** @param {Tracking} moved */
  function finishMove(moved) {
    setMoving(false);
    setBooking(moved);
    toast(say("page.move.done"));
  }

  return html`<section class="card booking">
    <div class="spread">
      <${heading} ref=${title} tabindex="-1">${booking.service}<//>
      <span class="badge ${booking.status}">${say(`page.status.${booking.status}`)}</span>
    </div>
    <${Facts} booking=${booking} />
    ${noticesOf(booking, stands).map((notice) => html`<p class="notice">${notice}</p>`)}
    ${
      booking.status === "reserved" &&
      html`<${Button} class="primary" action=${() => take("accept")}>${say("page.accept")}<//>`
    }
    <${Payment} api=${api} booking=${booking} redirected=${redirected} onPaid=${setBooking} />
    <div class="actions">
      ${
        booking.canReschedule &&
        html`<${Button} action=${() => setMoving(true)}>${say("page.move")}<//>`
      }
      ${booking.canCancel && html`<${Button} action=${cancel}>${say("page.cancel")}<//>`}
      ${stands && html`<a class="button" href="${api}/calendar.ics">${say("page.calendar")}</a>`}
      ${
        !(stands && isNew) &&
        html`<a class="button" href=${sameAgain(booking)}>${say("page.again")}</a>`
      }
    </div>
    ${stands && !booking.canCancel && html`<small>${say("page.cancel.tooLate")}</small>`}
    ${children}
    ${
      isMoving &&
      html`<${MoveDialog}
        api=${api}
        booking=${booking}
        onMoved=${finishMove}
        onClose=${() => setMoving(false)}
      />`
    }
  </section>`;
}

/** @param {{booking: Tracking}} props */
function Facts({ booking }) {
  const { start, timeZone, stylists, price, currency, paymentStatus, guestName } = booking;
  const facts = [
    ["calendar", showLongDate(start)],
    ["clock", showHours(booking), showZoneAt(start, timeZone)],
    ["people", guestName && say("page.forName", { name: guestName })],
    ["person", showList(stylists)],
    ["pin", booking.shop, booking.address],
    ["phone", booking.phone && html`<${Phone} number=${booking.phone} />`],
    [
      "money",
      Number(price) > 0 &&
        `${showMoney(price, currency)} · ${say(`page.payment.${paymentStatus}`)}`,
    ],
  ];
  return html`<ul class="facts">
    ${facts.map(
      ([icon, text, detail]) =>
        text &&
        html`<li>
          <${Icon} name=${icon} /><span>${text}${detail && html` <small>${detail}</small>`}</span>
        </li>`,
    )}
  </ul>`;
}

/** @param {Tracking} booking @param {boolean} stands */
function noticesOf({ status, expiresAt, paymentStatus }, stands) {
  return [
    status === "requested" && say("page.awaitsShop"),
    stands && expiresAt && say("page.lapses", { time: showMoment(expiresAt) }),
    paymentStatus === "refund_failed" && say("page.refundFailed"),
  ].filter(Boolean);
}

/** The booking page drops whatever of this it does not offer. @param {Tracking} booking */
function sameAgain({ shopSlug, serviceId, stylistIds, quantity, start, end }) {
  const durationMinutes = (Date.parse(end) - Date.parse(start)) / 60_000;
  return timesAt(shopSlug, [{ serviceId, stylistId: stylistIds[0], durationMinutes, quantity }]);
}
