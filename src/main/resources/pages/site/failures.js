// The API's errors are in English, so the customer's pages word them from the code and the field.
import { Problem } from "../kit/api.js";
import { say } from "./language.js";

/** A failure whose message is already in the customer's language. */
export class Explained extends Error {}

/** @type {Record<string, string>} */
const BY_CODE = {
  slot_taken: "page.error.taken",
  outside_hours: "page.error.notOffered",
  off_grid: "page.error.notOffered",
  leaves_gap: "page.error.notOffered",
  too_soon: "page.error.tooSoon",
  too_far: "page.error.tooFar",
  too_late: "page.error.tooLate",
  invalid_transition: "page.error.changed",
  order_closed: "page.error.changed",
  order_expired: "page.error.expired",
  already_exists: "page.error.already",
  not_found: "page.error.gone",
  forbidden: "page.error.contactShop",
  plan_limit: "page.error.contactShop",
  limit_reached: "page.error.limit",
  rate_limited: "page.error.tooMany",
  not_set_up: "page.error.payment",
  payment_refused: "page.error.payment",
  unavailable: "page.error.busy",
};

/** For an invalid request. @type {[RegExp, string][]} */
const BY_FIELD = [
  [/email$/, "page.error.email"],
  [/phone$/, "page.error.phone"],
  [/name$/, "page.error.name"],
  [/^(guests|holdIds)/, "page.error.overlap"],
  [/quantity$/, "page.error.party"],
  [/^steps.*serviceId$/, "page.error.alone"],
  [/(service|stylist|resource)Id$|durationMinutes$/, "page.error.gone"],
];

/** @param {unknown} failure */
export function explain(failure) {
  if (failure instanceof Explained) return failure.message;
  if (!(failure instanceof Problem)) {
    console.error(failure);
    return say("page.error.unknown");
  }
  const { status, code = "", field = "" } = failure;
  if (status === 0) return say("page.error.offline");
  if (code !== "invalid_request") return say(BY_CODE[code] ?? "page.error.unknown");
  if (field.startsWith("customFields")) return say("page.error.answer");
  return say(BY_FIELD.find(([pattern]) => pattern.test(field))?.[1] ?? "page.error.unknown");
}
