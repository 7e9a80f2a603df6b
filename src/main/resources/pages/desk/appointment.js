import { post, send } from "../kit/api.js";
import { ask, button, dialog, facts, h, toast } from "../kit/dom.js";
import { form } from "../kit/form.js";
import { showDate, showStretch, showTime } from "../kit/time.js";
import { badge, namesOf, showMoney, showName } from "../kit/words.js";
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
    unless: (one) => one.paymentStatus === "paid",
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

/** @param {Desk} desk @param {Appointment} one @param {Json} place */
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

/** @param {Desk} desk @param {Appointment} one */
export function openAppointment(desk, one) {
  const movable = ["reserved", "requested", "confirmed"].includes(one.status);
  dialog(one.customer?.name ?? "Walk-in", (close) => [
    facts([
      ["Status", [badge(one.status), one.arrivedAt && ` Arrived at ${showTime(one.arrivedAt)}`]],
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
      ["Email", one.customer?.email],
      ["Phone", one.customer?.phone],
      ["Notes", one.notes],
      ...Object.entries(one.customFields ?? {}).map(
        ([key, value]) => /** @type {[string, string]} */ ([key, String(value)]),
      ),
    ]),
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

/** @param {string} label @param {import("../kit/form.js").Field[]} fields @param {Json} values @param {(values: Json) => Promise<unknown>} save @param {() => void} closeFirst */
function edit(label, fields, values, save, closeFirst) {
  closeFirst();
  dialog("Change the appointment", (close) =>
    form(fields, values, label, (changed) => save(changed).then(close)),
  );
}
