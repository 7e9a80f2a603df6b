// Shows the step that the address names, under the shop's name and the list of steps.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "../kit/button.js";
import { useTitle } from "../kit/hooks.js";
import { html } from "../kit/html.js";
import { Link, go, useAddress } from "../kit/router.js";
import { showMoment } from "../site/format.js";
import { say } from "../site/language.js";
import { DetailsStep } from "./details.js";
import { DoneStep } from "./done.js";
import { asOffered } from "./menu.js";
import { addressOf, planIn, rememberAddress } from "./place.js";
import { ServicesStep } from "./services.js";
import { BasketBar } from "./summary.js";
import { TimeStep } from "./time.js";

/** @typedef {import("./flow.js").Flow} Flow */
/** @typedef {import("./place.js").Step} Step */

const STEPS = { services: ServicesStep, time: TimeStep, details: DetailsStep, done: DoneStep };

/** @param {{flow: Flow}} props */
export function BookingPage({ flow }) {
  const { query } = useAddress();
  const [, setChanges] = useState(0);
  flow.onChange = () => setChanges((count) => count + 1);
  const { shop } = flow.menu;
  const asked = flow.basket.visitFor(planIn(query)) ?? planIn(query);
  const plan = { ...asked, steps: asOffered(flow.menu, asked.steps) };
  const step = stepAt(query.step, plan, flow);
  const main = useRef(/** @type {HTMLElement | null} */ (null));
  const shown = useRef(step);

  useTitle(say("page.find.bookAt", { shop: shop.name }));
  useLayoutEffect(() => {
    if (step !== (query.step ?? "services")) go(addressOf(step, plan), { replace: true });
    rememberAddress();
  }, [step, location.search]);
  useLayoutEffect(() => {
    if (shown.current === step) return;
    shown.current = step;
    scrollTo(0, 0);
    /** @type {HTMLElement | null | undefined} */ (
      main.current?.querySelector("[tabindex='-1']")
    )?.focus({ preventScroll: true });
  }, [step]);
  if (flow.notice?.address !== location.search) flow.notice = undefined;

  return html`<main ref=${main} class="on-${step}">
    <div class="shop">
      <div>
        <h1>${shop.name}</h1>
        ${shop.address && html`<p class="quiet">${shop.address}</p>`}
      </div>
      ${step !== "done" && html`<${Steps} flow=${flow} plan=${plan} current=${step} />`}
    </div>
    ${flow.notice && html`<${LostNotice} flow=${flow} notice=${flow.notice} />`}
    <${STEPS[step]} flow=${flow} plan=${plan} query=${query} />
    ${["services", "time"].includes(step) && html`<${BasketBar} flow=${flow} plan=${plan} step=${step} />`}
  </main>`;
}

/** A step that has nothing to show gives way to the first. @param {string | undefined} named @param {Plan} plan @param {Flow} flow @returns {Step} */
function stepAt(named, plan, flow) {
  if (named === "time" && plan.steps.length > 0) return named;
  if (named === "details" && (flow.basket.visits.length > 0 || flow.isBusy)) return named;
  return named === "done" && flow.booked ? named : "services";
}

/** @param {{flow: Flow, plan: Plan, current: Step}} props */
function Steps({ flow, plan, current }) {
  const [first] = flow.basket.visits;
  const timed = plan.steps.length > 0 ? plan : first;
  const steps = [
    ["services", say("page.step.services"), addressOf("services", { ...plan, steps: [] })],
    ["time", say("page.step.time"), timed && addressOf("time", timed)],
    ["details", say("page.step.details"), first && addressOf("details")],
  ];
  return html`<nav class="steps" aria-label=${say("page.steps")}>
    <ol>
      ${steps.map(
        ([step, name, address]) =>
          html`<li aria-current=${step === current ? "step" : null}>
            ${address && step !== current ? html`<${Link} href=${address}>${name}<//>` : name}
          </li>`,
      )}
    </ol>
  </nav>`;
}

/** @param {{flow: Flow, notice: import("./flow.js").Notice}} props */
function LostNotice({ flow, notice }) {
  const { text, plan, nearest } = notice;
  const element = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => element.current?.focus(), [notice]);
  return html`<div ref=${element} class="notice" role="alert" tabindex="-1">
    <p>${text()} ${nearest.length > 0 && say("page.lost.nearest")}</p>
    ${
      plan &&
      nearest.length > 0 &&
      html`<div class="row">
        ${nearest.map(
          (start) =>
            html`<${Button} action=${() => flow.takeTime(plan, start)}>${showMoment(start)}<//>`,
        )}
      </div>`
    }
  </div>`;
}
