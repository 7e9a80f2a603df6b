import { get, post, send } from "../../kit/api.js";
import { ask, button, dialog, facts, fill, h, messageOf, toast } from "../../old/dom.js";
import { form } from "../../old/form.js";
import { showDate, showStretch, showTime } from "../../kit/time.js";
import { badge, namesOf, showMoney, showName } from "../../old/words.js";
import { claim, placeFields } from "./claim.js";

/** @type {{label: string, route: string, from: string[], grave?: boolean, unless?: (one: Appointment) => unknown}[]} */
const STEPS = [
  { label: "Confirm", route: "confirm", from: ["reserved", "requested"] },
  {
    label: "Arrived",
    route: "arrive",
    from: ["requested", "confirmed"],
    unless: (one) => one.arrivedAt,
  },
  {
    label: "Paid",
    route: "mark-paid",
    from: ["requested", "confirmed", "completed"],
    unless: (one) => ["paid", "refund_due", "refund_failed"].includes(one.paymentStatus ?? ""),
  },
  { label: "Done", route: "complete", from: ["confirmed"] },
  {
    label: "No-show",
    route: "no-show",
    from: ["confirmed"],
    grave: true,
    unless: (one) => one.arrivedAt,
  },
  { label: "Reject", route: "reject", from: ["requested"], grave: true },
  { label: "Cancel", route: "cancel", from: ["reserved", "confirmed"], grave: true },
];

/** What can be done to it now. @param {Appointment} one @param {() => unknown} onDone @param {string[]} [only] routes */
export function steps(one, onDone, only) {
  return STEPS.filter(
    ({ route, from, unless }) =>
      from.includes(one.status) && !unless?.(one) && (only?.includes(route) ?? true),
  ).map(({ label, route, grave }, place) =>
    button(
      label,
      async () => {
        if (
          grave &&
          !(await ask(`${label}: this cannot be undone.`, `Yes, ${label.toLowerCase()}`))
        )
          return;
        await post(`/v1/appointments/${one.id}/${route}`);
        await onDone();
      },
      { class: place === 0 && !grave && "primary" },
    ),
  );
}

/** @param {OldDesk} desk @param {Appointment} one @param {Json} place */
export async function move(desk, one, place) {
  const stays = [...one.stylistIds, ...one.resourceIds].includes(place.with);
  if ((stays || !place.with) && one.start.startsWith(`${place.date}T${place.time}`)) return;
  const moved = await claim(
    desk,
    `/v1/appointments/${one.id}/reschedule`,
    stays ? { ...place, with: null } : place,
  );
  toast(`Moved to ${showDate(moved.start)}, ${showTime(moved.start)}.`);
}

/** @param {OldDesk} desk @param {Appointment} one */
export function openAppointment(desk, one) {
  const movable = ["reserved", "requested", "confirmed"].includes(one.status);
  const manages = ["owner", "manager"].includes(desk.me.role);
  /** @param {string | undefined} amount */
  const unlessZero = (amount) => Number(amount) > 0 && showMoney(Number(amount), one.currency);
  dialog(one.customer?.name ?? "Walk-in", (close) => [
    facts([
      ["Status", [badge(one.status), one.arrivedAt && ` Arrived at ${showTime(one.arrivedAt)}`]],
      [
        "Coming",
        one.attendanceConfirmedAt && `Said so by text, ${showDate(one.attendanceConfirmedAt)}`,
      ],
      ["Service", namesOf(desk.services, [one.serviceId])],
      ["When", showStretch(one)],
      [
        "With",
        namesOf([...desk.stylists, ...desk.resources], [...one.stylistIds, ...one.resourceIds]),
      ],
      [
        "Price",
        `${showMoney(one.price, one.currency)} · ${showName(one.paymentStatus ?? "unpaid")}`,
      ],
      ["Refunded", unlessZero(one.refunded)],
      ["Still to refund", unlessZero(one.refundDue)],
      ["Email", one.customer?.email],
      ["Phone", one.customer?.phone],
      ["Notes", one.notes],
      ...Object.entries(one.customFields ?? {}).map(
        ([key, value]) => /** @type {[string, string]} */ ([key, String(value)]),
      ),
    ]),
    manages && failedRefunds(one, close),
    h(
      "div",
      { class: "row" },
      steps(one, close),
      movable &&
        button("Move", () =>
          edit(
            "Move",
            placeFields(desk, "The same"),
            { date: one.start.slice(0, 10), time: one.start.slice(11, 16) },
            (place) => move(desk, one, place),
            close,
          ),
        ),
      manages && Number(one.refundable) > 0 && button("Refund", () => refund(one, close)),
      button("Notes", () =>
        edit(
          "Save",
          [{ name: "notes", label: "Notes", type: "textarea" }],
          one,
          (values) => send("PATCH", `/v1/appointments/${one.id}`, values),
          close,
        ),
      ),
    ),
  ]);
}

/** @param {Appointment} one @param {() => void} closeFirst */
function refund(one, closeFirst) {
  const how = one.paidOnline
    ? "What was paid online goes back through Stripe. Hand back any more yourself."
    : "Hand the money back yourself.";
  const deposit =
    Number(one.deposit) > 0 ? ` The deposit is ${showMoney(one.deposit, one.currency)}.` : "";
  closeFirst();
  dialog("Refund a payment", (close) =>
    form(
      [{ name: "amount", label: "Amount", type: "decimal", required: true, hint: how + deposit }],
      { amount: one.refundable },
      "Refund this amount",
      (values) => post(`/v1/appointments/${one.id}/refund`, values).then(close),
    ),
  );
}

/**
 * Says why a refund failed, and offers to try again. It reads the payments, because one that the booking
 * turned away is not in the booking's own status.
 * @param {Appointment} one @param {() => unknown} onDone
 */
function failedRefunds(one, onDone) {
  const place = h("div", { class: "stack", hidden: true });
  get(`/v1/appointments/${one.id}/payments`).then(
    (/** @type {{items: Json[]}} */ { items }) => {
      const failed = items.filter(({ status }) => status === "refund_failed");
      place.hidden = failed.length === 0;
      fill(
        place,
        failed.map(({ detail }) =>
          h("p", { class: "notice" }, `A refund failed. ${showName(detail ?? "unknown")}`),
        ),
        button("Try the refund again", () =>
          post(`/v1/appointments/${one.id}/retry-refund`).then(onDone),
        ),
      );
    },
    (failure) => toast(messageOf(failure), "alert"),
  );
  return place;
}

/** @param {string} label @param {import("../../old/form.js").Field[]} fields @param {Json} values @param {(values: Json) => Promise<unknown>} save @param {() => void} closeFirst */
function edit(label, fields, values, save, closeFirst) {
  closeFirst();
  dialog("Change the appointment", (close) =>
    form(fields, values, label, (changed) => save(changed).then(close)),
  );
}
