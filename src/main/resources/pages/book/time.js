// The second step: a day, and that day's times as they come and go.
import { get } from "../kit/api.js";
import { useLoad } from "../kit/hooks.js";
import { html } from "../kit/html.js";
import { WhenLoaded } from "../kit/loading.js";
import { addressWith, go } from "../kit/router.js";
import { addDays, today } from "../kit/time.js";
import { writeSteps } from "../site/choices.js";
import { Days, weekAround } from "../site/days.js";
import { say } from "../site/language.js";
import { Times } from "../site/times.js";
import { Choices } from "./choices.js";
import { FullDay } from "./full-day.js";
import { firstFreeDate, spanOf, useLiveTimes } from "./openings.js";

/** @typedef {import("./flow.js").Flow} Flow */

/** Opens on the first free day, unless one has been chosen or held. @param {{flow: Flow, plan: Plan, query: Json}} props */
export function TimeStep({ flow, plan, query }) {
  const { shop } = flow.menu;
  const first = today(shop.timeZone);
  const last = addDays(first, shop.maxAdvanceDays);
  const chosen = [query.date, flow.basket.visitFor(plan)?.holds[0].start.slice(0, 10)].find(
    (date) => isDate(date) && date >= first && date <= last,
  );
  const found = useLoad(
    async () => chosen ?? (await firstFreeDate(shop.id, plan.steps, first)) ?? first,
    [writeSteps(plan.steps), chosen],
  );
  /** @param {string} date */
  const day = (date) => html`<${Day} flow=${flow} plan=${plan} date=${date} last=${last} />`;

  return html`<div class="columns">
    <${Choices} flow=${flow} plan=${plan} date=${chosen} />
    <section class="card">
      <h2 class="unseen">${say("page.time.title")}</h2>
      <${WhenLoaded} loaded=${{ ...found, data: chosen ?? found.data }}>${day}<//>
    </section>
  </div>`;
}

/** @param {{flow: Flow, plan: Plan, date: string, last: string}} props */
function Day({ flow, plan, date, last }) {
  const { id, timeZone, currency } = flow.menu.shop;
  const held = flow.basket.visitFor(plan);
  const own = held?.holds[0].start.startsWith(date) ? [spanOf(held.holds)] : [];
  const live = useLiveTimes(id, plan.steps, date);
  const [from, , , , , , to] = weekAround(date, timeZone);
  // By the first service, which is enough to tell the days that are surely full or closed.
  const week = useLoad(
    () => get(`/v1/public/shops/${id}/availability`, { ...plan.steps[0], from, to }),
    [plan.steps[0], from],
    live.data?.length === 0,
  );
  /** @param {string} date */
  const onDate = (date) => go(addressWith({ date }), { replace: true });

  /** @param {FreeTime[]} free */
  function times(free) {
    const openings = [...free.filter((time) => !isElsewhere(flow, plan, time)), ...own];
    if (openings.length === 0)
      return html`<${FullDay}
        flow=${flow}
        plan=${plan}
        date=${date}
        isClosed=${week.data?.closedDates?.includes(date)}
        onDate=${onDate}
      />`;
    return html`<${Times}
      openings=${openings}
      zone=${timeZone}
      currency=${currency}
      chosen=${own[0]?.start}
      onTime=${(/** @type {string} */ start) => flow.takeTime(plan, start)}
    />`;
  }

  return html`
    <${Days}
      zone=${timeZone}
      date=${date}
      last=${last}
      openings=${week.data && [...week.data.slots, ...(held?.holds ?? [])]}
      onDate=${onDate}
    />
    ${
      live.isOffline
        ? html`<p class="empty" role="status">${say("page.time.offline")}</p>`
        : html`<${WhenLoaded} loaded=${live}>${times}<//>`
    }
  `;
}

/** Whether the customer has something else in the basket at this time. @param {Flow} flow @param {Plan} plan @param {Stretch} time */
function isElsewhere(flow, plan, { start, end }) {
  return flow.basket.visits
    .filter((visit) => visit.number !== plan.number && !visit.isGuest && !plan.isGuest)
    .flatMap((visit) => visit.holds)
    .some(
      (hold) =>
        Date.parse(hold.start) < Date.parse(end) && Date.parse(start) < Date.parse(hold.end),
    );
}

/** @param {string | undefined} text */
function isDate(text = "") {
  return /^\d{4}-\d\d-\d\d$/.test(text) && Date.parse(text) > 0 && addDays(text, 0) === text;
}
