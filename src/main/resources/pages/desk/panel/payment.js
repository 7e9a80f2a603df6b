// Money at the desk: taking it, and giving it back.
import { useState } from "preact/hooks";
import { get, post } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { toast } from "../../kit/toast.js";
import { showMoney, showName } from "../../kit/words.js";
import { useDesk } from "../context.js";
import { BookingLine } from "./booking-line.js";
import { PanelForm } from "./panel-form.js";
import { takeStep } from "./steps.js";

const METHODS = ["card", "cash", "other"];
const TIP = { name: "tip", label: "Tip", type: "decimal" };

/** @param {import("./booking-panel.js").TaskProps} props */
export function Payment({ booking, onBack }) {
  const desk = useDesk();
  const [method, setMethod] = useState(METHODS[0]);
  const [tip, setTip] = useState(0);
  const paid = Number(booking.refundable ?? 0);
  const due = Number(booking.price) - paid;
  /** @param {number | string} amount */
  const money = (amount) => showMoney(amount, booking.currency);

  /** @param {Json} values */
  async function pay({ tip }) {
    await takeStep(desk, booking, "mark-paid", { method, tip: tip ?? undefined });
    onBack();
  }

  return html`<${PanelForm}
    title="Take payment"
    fields=${[TIP]}
    submit="Mark as paid"
    summary=${html`<p class="booking-total spread"><span>Total</span><span>${money(due + tip)}</span></p>`}
    onChange=${(/** @type {Json} */ values) => setTip(Math.max(0, Number(values.tip) || 0))}
    onSubmit=${pay}
    onBack=${onBack}
  >
    <${BookingLine} booking=${booking} />
    <p class="amount-due">
      <small>To pay</small><b>${money(due)}</b>
      ${paid > 0 && html`<small>${money(paid)} of ${money(booking.price)} is paid already</small>`}
    </p>
    <div class="methods" role="group" aria-label="Paid by">
      ${METHODS.map(
        (one) =>
          html`<${Button} aria-pressed=${one === method} action=${() => setMethod(one)}
            >${showName(one)}<//
          >`,
      )}
    </div>
  <//>`;
}

/** @param {import("./booking-panel.js").TaskProps} props */
export function Refund({ booking, onBack }) {
  const desk = useDesk();
  const how = booking.paidOnline
    ? "What was paid online goes back through Stripe. Hand back any more yourself."
    : "Hand the money back yourself.";
  const deposit =
    Number(booking.deposit) > 0
      ? ` The deposit is ${showMoney(booking.deposit, booking.currency)}.`
      : "";

  /** @param {Json} values */
  async function refund({ amount }) {
    await post(`/v1/appointments/${booking.id}/refund`, { amount });
    desk.changed();
    toast(`Refunded ${showMoney(amount, booking.currency)}.`);
    onBack();
  }

  return html`<${PanelForm}
    title="Refund"
    fields=${[{ name: "amount", label: "Amount", type: "decimal", required: true, hint: how + deposit }]}
    values=${{ amount: booking.refundable }}
    submit="Refund this amount"
    onSubmit=${refund}
    onBack=${onBack}
  >
    <${BookingLine} booking=${booking} />
  <//>`;
}

/**
 * Says why a refund failed, and offers to try again. It reads the payments, because one that the
 * booking turned away is not in the booking's own status.
 * @param {{booking: Appointment}} props
 */
export function FailedRefunds({ booking: { id } }) {
  const desk = useDesk();
  const payments = useLoad(() => get(`/v1/appointments/${id}/payments`), [id], desk.revision);
  /** @type {Json[]} */
  const items = payments.data?.items ?? [];
  const failed = items.filter(({ status }) => status === "refund_failed");
  if (failed.length === 0) return null;

  async function retry() {
    await post(`/v1/appointments/${id}/retry-refund`);
    desk.changed();
    toast("The refund is being tried again.");
  }

  return html`<div class="notice">
    ${failed.map(({ detail }) => html`<p>A refund failed. ${showName(detail ?? "unknown")}</p>`)}
    <${Button} action=${retry}>Try the refund again<//>
  </div>`;
}
