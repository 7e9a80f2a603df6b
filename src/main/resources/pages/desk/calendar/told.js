// Says whether a customer has heard of a move, and whom to phone.
import { get } from "../../kit/api.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";

/** @type {Record<string, string>} */
const CHANNELS = { email: "email", sms: "text", whatsapp: "WhatsApp" };
const ON_ITS_WAY = ["pending", "sent", "delivered"];

/** A message is written a moment after its change. */
const WAITS_MILLIS = [500, 1000, 2000, 4000];

/** For a booking that has just been moved. @param {{booking: Appointment}} props */
export function Told({ booking }) {
  const { email, phone } = booking.customer ?? {};
  const { data, failure } = useLoad(
    () => (email || phone ? channelsUsed(booking) : []),
    [booking.id],
  );
  if (data === undefined && !failure) return html`<small>Sending a message…</small>`;
  if (data?.length) return html`<small>Told by ${data.join(" and ")}.</small>`;
  const why = !data ? "Perhaps not told." : "Not told.";
  return html`<small class="error"><${Phone} booking=${booking} why=${why} /></small>`;
}

/** @param {{booking: Appointment, why: string}} props */
export function Phone({ booking, why }) {
  const phone = booking.customer?.phone;
  if (!phone) return `${why} There is no phone number.`;
  return html`${`${why} Phone `}<a href=${`tel:${phone}`}>${phone}</a>`;
}

/** @param {Appointment} booking @returns {Promise<string[] | null>} null if no message has appeared */
async function channelsUsed({ id }) {
  for (const millis of WAITS_MILLIS) {
    await new Promise((resume) => setTimeout(resume, millis));
    /** @type {ListPage<Json>} */
    const { items } = await get("/v1/messages", { appointmentId: id });
    const latest = items.filter(
      ({ eventId, step, party }) =>
        eventId === items[0].eventId && step === "rescheduled" && party === "customer",
    );
    if (latest.length > 0)
      return latest.flatMap(({ channel, status }) =>
        ON_ITS_WAY.includes(status) ? (CHANNELS[channel] ?? []) : [],
      );
  }
  return null;
}
