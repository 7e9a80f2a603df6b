// The address of each step. It says what is being chosen; the basket and the form are remembered.
import { withQuery } from "../kit/api.js";
import { go } from "../kit/router.js";
import { readSteps, writeSteps } from "../site/choices.js";
import { isFramed, recall, remember } from "../site/memory.js";

/** @typedef {"services" | "time" | "details" | "done"} Step */

const LAST_ADDRESS = `${location.pathname}:address`;

/** @param {Step} step @param {Plan} [plan] @param {string} [date] or a time on it */
export function addressOf(step, plan, date) {
  return withQuery(location.pathname, {
    step: step === "services" ? null : step,
    services: plan && writeSteps(plan.steps),
    visit: plan?.number || null,
    guest: plan?.isGuest ? 1 : null,
    date: date?.slice(0, 10),
  });
}

/** @param {Record<string, string | undefined>} query @returns {Plan} */
export function planIn({ visit = "", guest, services }) {
  return { number: parseInt(visit) || 0, isGuest: Boolean(guest), steps: readSteps(services) };
}

export function rememberAddress() {
  remember(LAST_ADDRESS, location.search);
}

/** When the site around a widget reloads, the frame starts again from its first address. */
export function resumeInFrame() {
  if (isFramed && !location.search && arrival() !== "back_forward")
    go(location.pathname + (recall(LAST_ADDRESS) ?? ""), { replace: true });
}

/** Whether the page was opened by a link, a reload, or Back or Forward. */
export function arrival() {
  const [entry] = /** @type {PerformanceNavigationTiming[]} */ (
    performance.getEntriesByType("navigation")
  );
  return entry?.type;
}
