import { html } from "../../kit/html.js";
import { useAddress } from "../../kit/router.js";
import { BookingPanel } from "./booking-panel.js";
import { NewBooking } from "./new-booking.js";

/** The booking that the address names, or the form for a new one. */
export function Panel() {
  const { query } = useAddress();
  if (query.appointment)
    return html`<${BookingPanel} key=${query.appointment} id=${query.appointment} />`;
  if (!query.book) return null;
  const known = {
    date: query.book,
    time: query.at,
    stylistId: query.with,
    serviceId: query.service,
    minutes: Number(query.minutes) || undefined,
    customerId: query.for,
  };
  return html`<${NewBooking} key=${JSON.stringify(known)} known=${known} />`;
}
