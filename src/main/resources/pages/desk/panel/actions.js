// The buttons of an open booking.
import { Button } from "../../kit/button.js";
import { html } from "../../kit/html.js";
import { useDesk } from "../context.js";
import { runsDesk } from "../roles.js";
import { serviceOf } from "./choices.js";
import { dropSecondClick } from "./double-click.js";
import { allows, isOnLaterDay, ON_THE_DAY, STEPS, takeStep, undoStep } from "./steps.js";

/** @typedef {{booking: Appointment, onTask: (task: string) => void}} Props */

/** The steps of a visit that goes well, in their usual order, and then the others. */
const FORWARD = ["confirm", "accept", "arrive", "mark-paid", "complete"];
const ASIDE = ["no-show", "reject"];

/** The steps that the booking allows, with the likely one first. @param {Props} props */
export function NextSteps({ booking, onTask }) {
  const desk = useDesk();
  const steps = [...FORWARD, ...ASIDE]
    .filter((step) => allows(booking, step))
    .filter((step) => step !== "accept" || !allows(booking, "confirm"));
  const isAhead = isOnLaterDay(desk, booking);
  const likely = steps.find(
    (step) => FORWARD.includes(step) && !(isAhead && [...ON_THE_DAY, "mark-paid"].includes(step)),
  );
  const { undoes } = booking;

  /** The pressed button is about to go, so the panel takes the focus. @param {MouseEvent} event */
  function beforePress(event) {
    dropSecondClick(event);
    /** @type {HTMLElement | null} */ (
      /** @type {Element} */ (event.target).closest(".side-panel")
    )?.focus();
  }

  return html`<div class="next-steps" onClickCapture=${beforePress}>
    ${steps.map(
      (step) =>
        html`<${Button}
          key=${step}
          class=${step === likely ? "primary" : null}
          action=${() => (step === "mark-paid" ? onTask("pay") : takeStep(desk, booking, step))}
        >
          ${STEPS[step].label}
        <//>`,
    )}
    ${
      undoes &&
      allows(booking, "undo") &&
      html`<${Button} class="plain" icon="undo" action=${() => undoStep(desk, booking, undoes)}>
        ${STEPS[undoes].undo}
      <//>`
    }
  </div>`;
}

/** What opens a form of its own. @param {Props} props */
export function Actions({ booking, onTask }) {
  const desk = useDesk();
  const moves = allows(booking, "reschedule");
  const actions = [
    {
      task: "rebook",
      label: "Rebook",
      icon: "repeat",
      isOffered: booking.customer && serviceOf(desk, booking.serviceId),
    },
    { task: "move", label: "Move", icon: "calendar", isOffered: moves },
    {
      task: "change",
      label: "Change",
      icon: "scissors",
      isOffered: moves || allows(booking, "change-price"),
    },
    { task: "notes", label: "Notes", icon: "note", isOffered: true },
    {
      task: "refund",
      label: "Refund",
      icon: "money",
      isOffered: allows(booking, "refund") && runsDesk(desk.me),
    },
    { task: "cancel", label: "Cancel", icon: "block", isOffered: allows(booking, "cancel") },
  ];
  return html`<div class="booking-actions">
    ${actions
      .filter(({ isOffered }) => isOffered)
      .map(
        ({ task, label, icon }) =>
          html`<${Button} key=${task} icon=${icon} action=${() => onTask(task)}>${label}<//>`,
      )}
  </div>`;
}
