import { get } from "../kit/api.js";
import { useTitle } from "../kit/hooks.js";
import { html } from "../kit/html.js";
import { BookingCard } from "../site/booking.js";
import { say } from "../site/language.js";
import { startPage } from "../site/page.js";
import { takeRedirectOutcome } from "../site/payment.js";

const api = `/v1/public${location.pathname}`;
const redirected = takeRedirectOutcome();

await startPage(async () => {
  /** @type {Tracking} */
  const booking = await get(api);
  const view = () => html`<${TrackingPage} booking=${booking} />`;
  return { company: booking.company, language: booking.language, view };
}, "page.missing.booking");

/** @param {{booking: Tracking}} props */
function TrackingPage({ booking }) {
  useTitle(`${say("page.yourAppointment")} · ${booking.shop}`);
  return html`<main>
    <h1>${say("page.yourAppointment")}</h1>
    <${BookingCard} api=${api} first=${booking} redirected=${redirected} />
  </main>`;
}
