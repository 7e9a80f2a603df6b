// The basket: in full beside the form, and as a bar at the foot of the steps before it.
import { Button, IconButton } from "../kit/button.js";
import { useNow } from "../kit/hooks.js";
import { html } from "../kit/html.js";
import { Link, go } from "../kit/router.js";
import { showHours, showList, showLongDate, showMoment } from "../site/format.js";
import { say } from "../site/language.js";
import { serviceNames } from "./menu.js";
import { addressOf } from "./place.js";
import { Total, linePrice } from "./prices.js";

/** @typedef {import("./flow.js").Flow} Flow */

/** @param {{flow: Flow}} props */
export function Summary({ flow }) {
  const { basket, menu } = flow;
  /** @param {string} key @param {string} icon @param {boolean} isGuest */
  const another = (key, icon, isGuest) =>
    html`<${Button}
      class="plain add"
      icon=${icon}
      action=${() => go(addressOf("services", basket.newPlan(isGuest)))}
    >
      ${say(key)}
    <//>`;

  return html`<section class="card summary">
    <div class="spread wrap">
      <h2 tabindex="-1">${say("page.basket")}</h2>
      <${Countdown} deadline=${basket.deadline} />
    </div>
    ${basket.visits.map(
      (visit) => html`<${HeldVisit} key=${visit.number} flow=${flow} visit=${visit} />`,
    )}
    <div class="more">
      ${another("page.add.person", "people", true)} ${another("page.add.visit", "calendar", false)}
    </div>
    <${Total} lines=${basket.holds} shop=${menu.shop} />
  </section>`;
}

/** @param {{flow: Flow, visit: Visit}} props */
function HeldVisit({ flow, visit }) {
  const { menu } = flow;
  const { start } = visit.holds[0];

  /** @param {Hold} hold @param {number} step */
  function line(hold, step) {
    const service = serviceNames(menu, [hold]);
    const names = menu.shop.stylists.filter(({ id }) => hold.stylistIds.includes(id));
    const facts = [
      showHours(hold),
      showList(names.map(({ name }) => name)),
      hold.quantity > 1 && say("page.people", { count: hold.quantity }),
    ];
    return html`<div key=${hold.id} class="spread">
      <p>${service} <small>${facts.filter(Boolean).join(" · ")}</small></p>
      <span>${linePrice(hold, menu.shop)}</span>
      <${IconButton}
        icon="close"
        label=${say("page.remove", { service })}
        action=${() => flow.removeStep(visit, step, "details")}
      />
    </div>`;
  }

  return html`<div class="visit">
    <div class="spread">
      <h3>
        ${showLongDate(start)} ${visit.isGuest && html`<small>${say("page.basket.guest")}</small>`}
      </h3>
      <${Button} class="plain" action=${() => flow.change(visit, start)}>
        ${say("page.basket.change")}
      <//>
    </div>
    ${visit.holds.map(line)}
    <${Button} class="plain add" icon="plus" action=${() => go(addressOf("services", visit))}>
      ${say("page.add.service")}
    <//>
  </div>`;
}

/** Keeps the next step in view. @param {{flow: Flow, plan: Plan, step: string}} props */
export function BasketBar({ flow: { basket, menu }, plan, step }) {
  const { holds } = basket;
  if (step === "services" && plan.steps.length > 0 && !basket.visitFor(plan))
    return html`<div class="basket-bar">
      <p><b>${serviceNames(menu, plan.steps)}</b></p>
      <${Link} class="button primary" href=${addressOf("time", plan)}>${say("page.time.title")}<//>
    </div>`;
  if (holds.length === 0) return null;
  return html`<div class="basket-bar">
    <p>
      <b>${serviceNames(menu, holds)}</b>
      <small>${showMoment(holds[0].start)}</small> <${Countdown} deadline=${basket.deadline} />
    </p>
    <${Link} class="button primary" href=${addressOf("details")}>${say("page.basket.continue")}<//>
  </div>`;
}

/** @param {{deadline: number}} props */
function Countdown({ deadline }) {
  useNow(1000);
  const seconds = Math.floor((deadline - Date.now()) / 1000);
  const time = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
  return html`<span class="countdown" role="timer">
    ${seconds > 0 ? say("page.basket.held", { time }) : say("page.basket.lapsed")}
  </span>`;
}
