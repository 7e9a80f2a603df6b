// The last step: what is held, who it is for, and the terms on which it is booked.
import { questions } from "../kit/field.js";
import { Form } from "../kit/form.js";
import { html } from "../kit/html.js";
import { showMoney } from "../kit/words.js";
import { showMinutes } from "../site/format.js";
import { say } from "../site/language.js";
import { contactFields } from "./contact.js";
import { serviceNames } from "./menu.js";
import { sumOf } from "./prices.js";
import { Summary } from "./summary.js";

/** @param {{flow: import("./flow.js").Flow}} props */
export function DetailsStep({ flow }) {
  const { basket, menu } = flow;
  const asked = questions(menu.shop.customFields);
  const guests = basket.visits
    .filter(({ isGuest }) => isGuest)
    .map(({ number, steps }) => ({
      name: `guest.${number}`,
      label: say("page.details.guest", { service: serviceNames(menu, steps) }),
      required: true,
    }));
  const total = showMoney(sumOf(basket.holds, "price"), menu.shop.currency);

  return html`<div class="columns">
    <${Summary} flow=${flow} />
    <section class="card">
      <h2>${say("page.details")}</h2>
      <${Form}
        fields=${[...contactFields(), ...guests, ...asked.fields]}
        values=${flow.typed}
        submit=${`${say("page.book")} · ${total}`}
        onChange=${(/** @type {Json} */ values) => flow.keepTyped(values)}
        onSubmit=${(/** @type {Json} */ values) => flow.book(values, asked.answersIn(values))}
      >
        <p class="policy">${termsOf(menu.shop, basket.holds).join(" ")}</p>
      <//>
    </section>
  </div>`;
}

/** @param {PublicShop} shop @param {Hold[]} holds */
function termsOf({ cancelCutoffMinutes, rescheduleCutoffMinutes, keepOnlyDeposit }, holds) {
  const minutesLeft =
    (Math.min(...holds.map(({ start }) => Date.parse(start))) - Date.now()) / 60_000;
  /** @param {string} key @param {number} minutes */
  const within = (key, minutes) => say(key, { length: showMinutes(minutes, "long") });
  const cancelling =
    minutesLeft < cancelCutoffMinutes ? "page.terms.noCancel" : "page.terms.cancelBefore";
  return [
    cancelCutoffMinutes > 0 ? within(cancelling, cancelCutoffMinutes) : say("page.terms.cancel"),
    rescheduleCutoffMinutes > 0 &&
      rescheduleCutoffMinutes < minutesLeft &&
      within("page.terms.moveBefore", rescheduleCutoffMinutes),
    sumOf(holds, "deposit") > 0 &&
      say(keepOnlyDeposit ? "page.terms.keepsDeposit" : "page.terms.keepsPaid"),
  ].filter(Boolean);
}
