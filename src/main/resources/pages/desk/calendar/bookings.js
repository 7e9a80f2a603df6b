// What the calendar says about an appointment: who, what, its colour and its marks.
import { html } from "../../kit/html.js";
import { Icon } from "../../kit/icon.js";
import { minutesOf } from "../../kit/time.js";
import { customerName } from "../panel/booking-words.js";
import { allows } from "../panel/steps.js";

/** The palette is in desk-calendar.css. */
const COLOURS = 16;

/**
 * The most pressing first, because a small card has room for only some.
 * @type {(Mark & {applies: (one: Appointment, customer?: CustomerSummary) => unknown})[]}
 */
export const MARKS = [
  { id: "request", label: "Request", icon: "clock", applies: (one) => one.status === "requested" },
  { id: "reserved", label: "Reserved", icon: "lock", applies: (one) => one.status === "reserved" },
  { id: "no-show", label: "No-show", icon: "close", applies: (one) => one.status === "no_show" },
  { id: "done", label: "Done", icon: "check", applies: (one) => one.status === "completed" },
  {
    id: "arrived",
    label: "Arrived",
    icon: "person",
    applies: (one) => one.arrivedAt && one.status !== "completed",
  },
  { id: "paid", label: "Paid", icon: "money", applies: (one) => one.paymentStatus === "paid" },
  {
    id: "new",
    label: "New customer",
    icon: "star",
    applies: (one, customer) => Date.parse(customer?.firstStart ?? "") === Date.parse(one.start),
  },
  {
    id: "notes",
    label: "Notes",
    icon: "note",
    applies: (one, customer) => one.notes || customer?.hasNotes,
  },
  {
    id: "coming",
    label: "Coming",
    icon: "message",
    applies: (one) => one.attendanceConfirmedAt && !one.arrivedAt && canMove(one),
  },
];

/** @param {Appointment} one */
export function canMove(one) {
  return allows(one, "reschedule");
}

/**
 * Services take the colours in the order of their ids, so adding one changes no other.
 * @param {Service[]} services @param {Record<string, CustomerSummary>} [customers]
 * @returns {(one: Appointment) => CalendarBooking}
 */
export function describer(services, customers) {
  const byAge = services.toSorted((a, b) => a.id.localeCompare(b.id, "en", { numeric: true }));
  return (one) => {
    const place = byAge.findIndex(({ id }) => id === one.serviceId);
    const service = byAge[place];
    const customer = customers?.[one.customer?.id ?? ""];
    return {
      ...one,
      who: customerName(one),
      what: service?.name ?? one.serviceName ?? "Appointment",
      colour: service ? place % COLOURS : -1,
      marks: MARKS.filter(({ applies }) => applies(one, customer)),
      processing: service ? processingOf(one, service) : [],
    };
  };
}

/** A booking that was cut shorter than its service has none. @param {Appointment} one @param {Service} service */
function processingOf(one, service) {
  const own = service.variations?.find(
    ({ stylistId, durationMinutes }) => stylistId === one.stylistIds[0] && durationMinutes,
  );
  if (minutesOf(one) < (own?.durationMinutes ?? service.durationMinutes)) return [];
  return (service.processing ?? []).map(({ afterMinutes, minutes }) => ({
    from: afterMinutes,
    to: afterMinutes + minutes,
  }));
}

/** @param {{mark: Mark}} props */
export function MarkIcon({ mark }) {
  return html`<span class="cal-mark" data-mark=${mark.id}><${Icon} name=${mark.icon} /></span>`;
}
