import { get, send } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { Badge, Facts } from "../../kit/facts.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { SidePanel } from "../../kit/side-panel.js";
import { minutesOf, showDate, showTime } from "../../kit/time.js";
import { showMoney, showName } from "../../kit/words.js";
import { useDesk } from "../context.js";
import { CustomerPicker } from "../customers/customer-picker.js";
import { runsDesk } from "../roles.js";
import { Actions, NextSteps } from "./actions.js";
import { customerField } from "./book.js";
import { serviceName, showLength, showMoment, showWhen, teamNames } from "./booking-words.js";
import { CustomerCard } from "./customer-card.js";
import { History } from "./history.js";
import { closePanel, openAppointment } from "./open.js";
import { FailedRefunds } from "./payment.js";

/** Why the server ended a booking. @type {Record<string, string>} */
const CANCEL_REASONS = {
  lapsed: "The reservation ran out",
  declined: "The customer declined it",
  unanswered: "The request was not answered in time",
  unpaid: "It was not paid in time",
};

/** All that is known of a booking, and what can be done with it. @param {{booking: Appointment, order: Appointment[], onTask: (task: string) => void}} props */
export function Overview({ booking, order, onTask }) {
  const desk = useDesk();
  const company = useLoad(() => get("/v1/company"), []);
  const customFields = company.data?.customFields ?? [];

  /** @param {Customer} customer */
  const assign = (customer) =>
    send("PATCH", `/v1/appointments/${booking.id}`, customerField(customer)).then(desk.changed);

  return html`<${SidePanel}
    title="Booking"
    onClose=${closePanel}
    footer=${html`<${NextSteps} booking=${booking} onTask=${onTask} />`}
  >
    <${CustomerCard} customer=${booking.customer} start=${booking.start} />
    ${
      !booking.customer &&
      runsDesk(desk.me) &&
      html`<${CustomerPicker} label="Who is it?" onChoose=${assign} />`
    }
    <div class="booking-card">
      <div class="spread">
        <h3>${serviceName(desk, booking)}</h3>
        <${Badge} status=${booking.status} />
      </div>
      <${Facts}
        pairs=${[
          ...visitFacts(desk, booking),
          ...orderFacts(desk, booking, order),
          ...moneyFacts(booking),
          ["Notes", booking.notes],
          ...answers(booking, customFields),
        ]}
      />
    </div>
    ${runsDesk(desk.me) && html`<${FailedRefunds} booking=${booking} />`}
    <${Actions} booking=${booking} onTask=${onTask} />
    <${History} booking=${booking} />
  <//>`;
}

/** @param {Desk} desk @param {Appointment} booking @returns {[string, View][]} */
function visitFacts(desk, booking) {
  const { arrivedAt, attendanceConfirmedAt, freedAt, expiresAt, quantity = 1 } = booking;
  const length =
    !booking.allDay && html`<span class="quiet length">· ${showLength(minutesOf(booking))}</span>`;
  return [
    ["For", booking.guestName],
    ["When", html`${showWhen(booking)} ${length}`],
    ["With", teamNames(desk, booking)],
    ["Seats", quantity > 1 && quantity],
    ["Coming", attendanceConfirmedAt && `Said so by text, ${showDate(attendanceConfirmedAt)}`],
    ["Arrived", arrivedAt && `At ${showTime(arrivedAt)}`],
    ["Chair free", freedAt && `From ${showTime(freedAt)}`],
    ["Kept until", expiresAt && showMoment(expiresAt)],
    ["Reason", booking.cancelNote ?? CANCEL_REASONS[booking.cancelReason ?? ""]],
  ];
}

/** @param {Desk} desk @param {Appointment} booking @param {Appointment[]} order @returns {[string, View][]} */
function orderFacts(desk, booking, order) {
  const standing = order
    .filter(
      ({ id, status }) =>
        id === booking.id || !["cancelled", "rejected", "released", "expired"].includes(status),
    )
    .sort((one, other) => Date.parse(one.start) - Date.parse(other.start));
  if (standing.length < 2) return [];
  const place = standing.findIndex(({ id }) => id === booking.id);
  /** @param {Appointment} one @param {string} words */
  const link = (one, words) =>
    html`<${Button} class="link" action=${() => openAppointment(one.id)}>${words}<//>`;
  if (booking.seriesId) {
    const next = standing[place + 1];
    return [
      ["Repeats", `Visit ${place + 1} of ${standing.length}`],
      ["Next", next && link(next, showMoment(next.start))],
    ];
  }
  const others = standing.toSpliced(place, 1);
  return [
    ["Also", others.map((one) => link(one, `${serviceName(desk, one)}, ${showMoment(one.start)}`))],
  ];
}

/** @param {Appointment} booking @returns {[string, View][]} */
function moneyFacts(booking) {
  const { price, currency, paymentStatus = "unpaid", paymentMethod } = booking;
  /** @param {string | null | undefined} amount */
  const unlessZero = (amount) => Number(amount) > 0 && showMoney(Number(amount), currency);
  const how = paymentMethod && paymentMethod !== "other" ? `, ${paymentMethod}` : "";
  return [
    ["Price", `${showMoney(price, currency)} · ${showName(paymentStatus)}${how}`],
    ["Deposit", unlessZero(booking.deposit)],
    ["Paid online", unlessZero(booking.paidOnline)],
    ["Tip", unlessZero(booking.tip)],
    ["Refunded", unlessZero(booking.refunded)],
    ["Still to refund", unlessZero(booking.refundDue)],
  ];
}

/** @param {Appointment} booking @param {CustomField[]} customFields @returns {[string, View][]} */
function answers(booking, customFields) {
  return Object.entries(booking.customFields ?? {}).map(([key, value]) => [
    customFields.find((field) => field.key === key)?.label ?? showName(key),
    typeof value === "boolean" ? (value ? "Yes" : "No") : String(value),
  ]);
}
