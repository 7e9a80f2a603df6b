import { html } from "../../kit/html.js";
import { minutesOf } from "../../kit/time.js";
import { showMoney } from "../../kit/words.js";
import { useDesk } from "../context.js";
import { showLength } from "./booking-words.js";
import { listedTerms, serviceOf } from "./choices.js";
import { startsAt } from "./time-chooser.js";

/** @typedef {import("./choices.js").Choice} Choice */
/** @typedef {import("./time-chooser.js").When} When */

/**
 * The server's price for the chosen time. For any other time or length it is an estimate.
 * @param {{choices: Choice[], free: import("./free-times.js").FreeTime[], when: When}} props
 */
export function Total({ choices, free, when }) {
  const desk = useDesk();
  const listed = choices.flatMap(({ serviceId, memberId, minutes }) => {
    const service = serviceOf(desk, serviceId);
    const terms = service && listedTerms(service, memberId);
    return terms ? [{ price: terms.price, minutes: minutes ?? terms.minutes }] : [];
  });
  if (listed.length === 0) return null;
  const exact = free.find((one) => startsAt(when, one));
  const prices = (exact ?? free[0])?.prices ?? listed.map(({ price }) => price);
  const hasOwnLength = choices.some(({ minutes }) => minutes);
  const minutes =
    exact && !hasOwnLength ? minutesOf(exact) : sum(listed.map(({ minutes }) => minutes));
  const mayRise = choices.some(
    ({ serviceId, memberId }) => !memberId && serviceOf(desk, serviceId)?.variations?.length,
  );
  const hedge = !exact || hasOwnLength ? "about " : mayRise ? "from " : "";
  return html`<p class="booking-total spread">
    <span>Total <span class="quiet">· ${showLength(minutes)}</span></span>
    <span
      ><span class="quiet">${hedge}</span
      >${showMoney(sum(prices.map(Number)), desk.shop.currency)}</span
    >
  </p>`;
}

/** @param {number[]} numbers */
function sum(numbers) {
  return numbers.reduce((total, one) => total + one, 0);
}
