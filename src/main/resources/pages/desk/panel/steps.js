// Takes a booking's steps, and takes them back. The server says which steps a booking allows.
import { get, post, refused } from "../../kit/api.js";
import { ask } from "../../kit/dialog.js";
import { showDate, today } from "../../kit/time.js";
import { toast } from "../../kit/toast.js";
import { customerName } from "./booking-words.js";

/**
 * Each step's button, what is said once it is taken, and the button that takes it back.
 * @type {Record<string, {label: string, done: string, undo?: string}>}
 */
export const STEPS = {
  confirm: { label: "Confirm", done: "confirmed" },
  accept: { label: "Accept", done: "accepted" },
  arrive: { label: "Arrived", done: "marked as arrived", undo: "Undo arrival" },
  "mark-paid": { label: "Take payment", done: "marked as paid", undo: "Undo payment" },
  complete: { label: "Done", done: "marked as done", undo: "Undo Done" },
  "no-show": { label: "No-show", done: "marked as a no-show", undo: "Undo no-show" },
  reject: { label: "Reject", done: "rejected", undo: "Undo rejection" },
  cancel: { label: "Cancel", done: "cancelled", undo: "Undo cancellation" },
};

/** Steps that belong to the day of the visit, so that one before it is most likely a misclick. */
export const ON_THE_DAY = ["arrive", "complete", "no-show"];

/** @param {Appointment} booking @param {string} step */
export function allows(booking, step) {
  return booking.steps?.includes(step) ?? false;
}

/** @param {Desk} desk @param {Appointment} booking */
export function isOnLaterDay({ shop }, booking) {
  return booking.start.slice(0, 10) > today(shop.timeZone);
}

/**
 * @param {Desk} desk @param {Appointment} booking @param {string} step @param {Json} [body]
 */
export async function takeStep(desk, booking, step, body) {
  const { label, done } = STEPS[step];
  if (ON_THE_DAY.includes(step) && isOnLaterDay(desk, booking)) {
    const question = `This booking is not until ${showDate(booking.start)}`;
    if (
      !(await ask(question, `Yes, ${label.toLowerCase()}`, {
        detail: `Should it be ${done} already?`,
      }))
    )
      return;
  }
  /** @type {Appointment} */
  const changed = await post(`/v1/appointments/${booking.id}/${step}`, body).finally(desk.changed);
  // A customer who was not told of the step is not told that it was taken back.
  const quiet = body?.skipNotifications ? { skipNotifications: true } : {};
  const undo = changed.undoes === step ? () => undoStep(desk, booking, step, quiet) : undefined;
  toast(`${customerName(booking)}: ${done}.`, { undo });
}

/** @param {Desk} desk @param {Appointment} booking @param {string} step @param {Json} [body] */
export async function undoStep(desk, booking, step, body) {
  const path = `/v1/appointments/${booking.id}`;
  // Another desk may have taken a later step, and the server would take that one back.
  if ((await get(path)).undoes !== step)
    throw new Error("The booking has changed since, so that cannot be undone.");
  await post(`${path}/undo`, body).catch((failure) => {
    if (!refused(failure, 409) || failure.code !== "slot_taken") throw failure;
    throw new Error("That cannot be undone, because someone else has the time now.");
  });
  desk.changed();
  toast(`${customerName(booking)}: no longer ${STEPS[step].done}.`);
}
