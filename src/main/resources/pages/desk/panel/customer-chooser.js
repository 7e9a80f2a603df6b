import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "../../kit/button.js";
import { html } from "../../kit/html.js";
import { showDate } from "../../kit/time.js";
import { useDesk } from "../context.js";
import { CustomerPicker } from "../customers/customer-picker.js";
import { serviceName, showMoment, teamNames } from "./booking-words.js";
import { CustomerCard } from "./customer-card.js";

/**
 * The search for a customer, and then the one who was chosen.
 * @param {object} props
 * @param {Customer | null | undefined} props.customer null for a walk-in
 * @param {(customer: Customer | null | undefined) => void} props.onChange
 * @param {Appointment[]} [props.bookings] theirs, by start
 * @param {boolean} [props.allowsWalkIn]
 */
export function CustomerChooser({ customer, onChange, bookings = [], allowsWalkIn }) {
  const desk = useDesk();
  const element = useRef(/** @type {HTMLElement | null} */ (null));
  // The field and the card replace each other, and the focus would go with them.
  useLayoutEffect(() => {
    if (document.activeElement === document.body)
      /** @type {HTMLElement | null | undefined} */ (
        element.current?.querySelector("input, button")
      )?.focus();
  }, [customer]);

  if (customer === undefined)
    return html`<div class="customer-search" ref=${element}>
      <${CustomerPicker} label="Customer" autofocus onChoose=${onChange} />
      ${allowsWalkIn && html`<${Button} action=${() => onChange(null)}>Walk-in<//>`}
    </div>`;
  const last = bookings.findLast(({ start }) => Date.parse(start) < Date.now());
  const next = bookings.find(({ start }) => Date.parse(start) >= Date.now());
  /** @param {Appointment} one */
  const what = (one) => `${serviceName(desk, one)} with ${teamNames(desk, one)}`;
  return html`<div class="chosen-customer" ref=${element}>
    <${CustomerCard} customer=${customer}>
      <${Button}
        class="plain small"
        aria-label="Change the customer"
        action=${() => onChange(undefined)}
        >Change<//
      >
    <//>
    ${last && html`<small>Last visit: ${showDate(last.start)} · ${what(last)}</small>`}
    ${next && html`<small>Already booked: ${showMoment(next.start)} · ${what(next)}</small>`}
  </div>`;
}
