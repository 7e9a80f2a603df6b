// The chosen services, each with its stylist, length and party, and what they come to.
import { post } from "../kit/api.js";
import { Button, IconButton } from "../kit/button.js";
import { messageOf } from "../kit/failures.js";
import { Select } from "../kit/field.js";
import { useLoad } from "../kit/hooks.js";
import { html } from "../kit/html.js";
import { Icon } from "../kit/icon.js";
import { go } from "../kit/router.js";
import { toast } from "../kit/toast.js";
import { showMoney } from "../kit/words.js";
import { writeSteps } from "../site/choices.js";
import { showMinutes } from "../site/format.js";
import { say } from "../site/language.js";
import { asOffered, choosableStylists, serviceOf, shortestLength } from "./menu.js";
import { addressOf } from "./place.js";
import { Total, linePrice, sumOf } from "./prices.js";

/** @typedef {{menu: Menu, service: PublicService, choice: Choice, onChange: (changes: Json) => unknown}} OptionProps */

/** @param {{flow: import("./flow.js").Flow, plan: Plan, date?: string}} props */
export function Choices({ flow, plan, date }) {
  const { menu } = flow;
  const { steps } = plan;
  const quote = useLoad(
    () => post(`/v1/public/shops/${menu.shop.id}/quote`, { steps }),
    [writeSteps(steps)],
  );
  /** @type {PriceLine[]} */
  const lines = quote.data?.lines ?? [];
  const addsTax = !menu.shop.taxIncluded && sumOf(lines, "tax") > 0;
  const hasParts = lines.length > 1 || addsTax || sumOf(lines, "deposit") > 0;

  /** @param {Choice} choice @param {number} step */
  function line(choice, step) {
    const service = /** @type {PublicService} */ (serviceOf(menu, choice));
    const minutes = choice.durationMinutes ?? shortestLength(service, choice.stylistId);
    /** @param {Json} changes */
    function onChange(changes) {
      const changed = asOffered(menu, steps.with(step, { ...choice, ...changes }));
      return flow
        .change({ ...plan, steps: changed }, date, { replace: true })
        .catch((failure) => toast(messageOf(failure), { isFailure: true }));
    }
    const props = { menu, service, choice, onChange };
    return html`<div key=${service.id} class="choice">
      <div class="spread">
        <h3>
          ${service.name}
          <small>${service.allDay ? say("page.allDay") : showMinutes(minutes)}</small>
        </h3>
        <b>${lines[step] && linePrice(lines[step], menu.shop)}</b>
        <${IconButton}
          icon="close"
          label=${say("page.remove", { service: service.name })}
          action=${() => flow.removeStep(plan, step, "time")}
        />
      </div>
      <${Stylists} ...${props} />
      <div class="amounts"><${Length} ...${props} /><${Party} ...${props} /></div>
    </div>`;
  }

  return html`<section class="card choices">
    <h2 class="unseen" tabindex="-1">${say("page.step.services")}</h2>
    ${plan.isGuest && html`<p class="quiet">${say("page.basket.guest")}</p>`} ${steps.map(line)}
    <${Button} class="plain add" icon="plus" action=${() => go(addressOf("services", plan))}>
      ${say("page.add.service")}
    <//>
    ${hasParts && html`<${Total} lines=${lines} shop=${menu.shop} />`}
  </section>`;
}

/** @param {OptionProps} props */
function Stylists({ menu: { shop }, service, choice, onChange }) {
  const able = choosableStylists(service).flatMap(({ stylistId, price }) =>
    shop.stylists.filter(({ id }) => id === stylistId).map((stylist) => ({ ...stylist, price })),
  );
  if (able.length === 0) return null;
  const pricesDiffer = new Set(able.map(({ price }) => Number(price))).size > 1;
  const about = able.find(({ id }) => id === choice.stylistId)?.about;
  /** @param {string | undefined} stylistId @param {View} content */
  const option = (stylistId, content) =>
    html`<${Button}
      key=${stylistId ?? "anyone"}
      class="stylist"
      aria-pressed=${stylistId === choice.stylistId}
      action=${() => stylistId !== choice.stylistId && onChange({ stylistId })}
    >
      ${content}
    <//>`;

  return html`
    <div class="stylists" role="group" aria-label="${service.name}: ${say("page.with")}">
      ${
        service.assignment !== "choice" &&
        option(
          undefined,
          html`<span class="portrait"><${Icon} name="people" /></span>${say("page.anyone")}`,
        )
      }
      ${able.map(({ id, name, photoUrl, price }) =>
        option(
          id,
          html`${
            photoUrl
              ? html`<img class="portrait" src=${photoUrl} alt="" loading="lazy" />`
              : html`<span class="portrait" aria-hidden="true" data-initial=${[...name][0]} />`
          }${name}${pricesDiffer && html`<small>${showMoney(price, shop.currency)}</small>`}`,
        ),
      )}
    </div>
    ${about && html`<p class="about quiet">${about}</p>`}
  `;
}

/** @param {OptionProps} props */
function Length({ service, choice, onChange }) {
  const shortest = shortestLength(service, choice.stylistId);
  const longest = service.maxDurationMinutes ?? 0;
  if (longest <= shortest) return null;
  const chosen = choice.durationMinutes ?? shortest;
  const stride = longest - shortest > 120 ? 30 : 15;
  const lengths = new Set([chosen, longest]);
  for (let minutes = shortest; minutes < longest; minutes += stride) lengths.add(minutes);
  return html`<${Select}
    label=${say("page.length")}
    value=${chosen}
    options=${[...lengths]
      .sort((one, other) => one - other)
      .map((minutes) => ({ id: minutes, name: showMinutes(minutes) }))}
    onChange=${(/** @type {string} */ minutes) => onChange({ durationMinutes: Number(minutes) })}
  />`;
}

/** @param {OptionProps} props */
function Party({ service: { maxQuantity }, choice, onChange }) {
  if (!(maxQuantity > 1)) return null;
  const counts = Array.from({ length: maxQuantity }, (_, index) => index + 1);
  return html`<${Select}
    label=${say("page.party")}
    value=${choice.quantity ?? 1}
    options=${counts.map((count) => ({ id: count, name: say("page.people", { count }) }))}
    onChange=${(/** @type {string} */ count) => onChange({ quantity: Number(count) })}
  />`;
}
