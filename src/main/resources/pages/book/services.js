// The first step: the shop's services, by category.
import { Button } from "../kit/button.js";
import { html } from "../kit/html.js";
import { Icon } from "../kit/icon.js";
import { addressWith, go } from "../kit/router.js";
import { matching } from "../kit/search.js";
import { showMinutes } from "../site/format.js";
import { say } from "../site/language.js";
import { SearchBox } from "../site/search-box.js";
import { shortestLength } from "./menu.js";
import { listedPrice } from "./prices.js";

/** @typedef {import("./flow.js").Flow} Flow */

/** A list no longer than this is read faster than it is searched. */
const SHORT_LIST = 6;

/** @param {{flow: Flow, plan: Plan, query: Json}} props */
export function ServicesStep({ flow, plan, query: { q = "", category = "" } }) {
  const { services } = flow.menu;
  if (services.length === 0) return html`<p class="card empty">${say("page.menu.empty")}</p>`;
  const categories = [...new Set(services.flatMap((service) => service.category || []))];
  const found = matching(services, q, (one) => [one.name, one.category, one.description].join(" "));
  const chosen = categories.includes(category) ? category : "";
  const groups = (chosen ? [chosen] : [...categories, ""])
    .map((name) => ({ name, members: found.filter((one) => (one.category ?? "") === name) }))
    .filter(({ members }) => members.length > 0);
  const isLong = services.length > SHORT_LIST;
  const title = plan.steps.length > 0 ? "page.add.service" : "page.menu.title";
  /** @param {Json} changes */
  const narrow = (changes) => go(addressWith(changes), { replace: true });

  return html`
    <div class="menu-head">
      <h2 tabindex="-1">${say(plan.isGuest ? "page.menu.forGuest" : title)}</h2>
      ${
        isLong &&
        html`<${SearchBox}
          label=${say("page.menu.search")}
          value=${q}
          onInput=${(/** @type {string} */ q) => narrow({ q, category: null })}
        />`
      }
    </div>
    ${
      isLong &&
      categories.length > 1 &&
      html`<div class="categories" role="group" aria-label=${say("page.menu.categories")}>
        ${["", ...categories].map(
          (name) =>
            html`<${Button}
              aria-pressed=${name === chosen}
              action=${() => narrow({ category: name })}
            >
              ${name || say("page.menu.all")}
            <//>`,
        )}
      </div>`
    }
    ${groups.map(
      ({ name, members }) =>
        html`<div key=${name} class="category">
          ${categories.length > 0 && html`<h3>${name || say("page.menu.rest")}</h3>`}
          <div class="services">
            ${members.map(
              (one) => html`<${Service} key=${one.id} flow=${flow} plan=${plan} service=${one} />`,
            )}
          </div>
        </div>`,
    )}
    ${groups.length === 0 && html`<p class="empty" role="status">${say("page.menu.noMatch")}</p>`}
  `;
}

/** @param {{flow: Flow, plan: Plan, service: PublicService}} props */
function Service({ flow, plan, service }) {
  const step = plan.steps.findIndex(({ serviceId }) => serviceId === service.id);
  const { name, description, allDay, maxDurationMinutes } = service;
  const lengths = [shortestLength(service), maxDurationMinutes ?? []].flat();
  return html`<${Button}
    class="service"
    aria-pressed=${plan.steps.length > 0 ? step >= 0 : null}
    action=${() =>
      step < 0 ? flow.addService(plan, service) : flow.removeStep(plan, step, "services")}
  >
    <span>
      <b>${name}</b>
      ${description && html`<span class="description">${description}</span>`}
      <span class="terms">
        <span class="quiet">
          ${allDay ? say("page.allDay") : lengths.map((one) => showMinutes(one)).join(" – ")}
        </span>
        ${" · "}${listedPrice(service, flow.menu.shop)}
      </span>
    </span>
    <${Icon} name=${step >= 0 ? "check" : plan.steps.length > 0 ? "plus" : "right"} />
  <//>`;
}
