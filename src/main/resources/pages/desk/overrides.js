// Staff may set some of a shop's rules aside. This asks before it does so.
import { refused } from "../kit/api.js";
import { ask } from "../kit/dialog.js";

/** @typedef {{overrides: string[], question: string, detail: string, yes?: string}} Question */

/** For an undo: a booking may always go back to where it was, unless that time has been taken. */
export const EVERY_RULE = ["hours", "grid", "notice", "horizon", "gaps", "length", "past"];

/** @type {Question} */
const PAST = {
  overrides: ["notice", "past"],
  question: "That time has passed",
  detail:
    "You can still put it in the calendar. A new booking that is over already sends no message.",
  yes: "Enter it anyway",
};

/** For each refusal, what to ask, in turn. @type {Record<string, Question[]>} */
const QUESTIONS = {
  outside_hours: [
    {
      overrides: ["hours"],
      question: "That time is outside working hours",
      detail: "Some of it falls outside the shift, in a break or in blocked time.",
    },
  ],
  too_soon: [
    {
      overrides: ["notice"],
      question: "That time is too soon",
      detail: "It has begun already, or leaves less notice than the shop asks for.",
    },
    PAST,
  ],
  too_far: [
    {
      overrides: ["horizon"],
      question: "That time is far ahead",
      detail: "It is further ahead than the shop usually takes bookings.",
    },
  ],
  leaves_gap: [
    {
      overrides: ["gaps"],
      question: "That time leaves a gap",
      detail: "The gap would be too short for anyone to book.",
    },
  ],
};

/**
 * Books or moves at any minute. Where a rule is in the way, it asks and tries again.
 * @template T
 * @param {(overrides: string[]) => Promise<T>} attempt sends the request with this `override`
 * @param {{start?: string}} [known] with the new start, a time that has passed takes one question
 * @returns {Promise<T | undefined>} undefined if the user went back
 */
export async function withOverrides(attempt, { start } = {}) {
  let overrides = ["grid"];
  for (;;) {
    try {
      return await attempt(overrides);
    } catch (failure) {
      if (!refused(failure, 409)) throw failure;
      const hasPassed = failure.code === "too_soon" && Date.parse(start ?? "") < Date.now();
      const next = (hasPassed ? [PAST] : QUESTIONS[failure.code ?? ""])?.find((question) =>
        question.overrides.some((rule) => !overrides.includes(rule)),
      );
      if (!next) throw failure;
      const { question, detail, yes = "Use it anyway" } = next;
      if (!(await ask(question, yes, { detail, isSafe: true }))) return undefined;
      overrides = [...new Set([...overrides, ...next.overrides])];
    }
  }
}
