// A customer's appointments in every company.
import { useState } from "preact/hooks";
import { get } from "../kit/api.js";
import { Button } from "../kit/button.js";
import { useLoad, useTitle } from "../kit/hooks.js";
import { html } from "../kit/html.js";
import { WhenLoaded } from "../kit/loading.js";
import { logOut } from "../kit/session.js";
import { TrackedBooking, trackingApiOf } from "../site/booking.js";
import { say } from "../site/language.js";
import { startPage } from "../site/page.js";

/** Takes over the page. @param {Profile} me */
export function showOwn(me) {
  return startPage(async () => ({ view: () => html`<${OwnAppointments} me=${me} />` }));
}

/** @param {{me: Profile}} props */
function OwnAppointments({ me }) {
  const [now] = useState(new Date(Date.now()).toISOString());
  useTitle(say("page.own.title"));
  return html`<main class="own">
    <div class="spread">
      <div>
        <h1>${say("page.own.title")}</h1>
        <p class="quiet">${me.account.email}</p>
      </div>
      <${Button} action=${logOut}>${say("page.own.logOut")}<//>
    </div>
    <${List} query=${{ from: now }} whenNone=${say("page.own.noneComing")} />
    <${OnRequest} label=${say("page.own.earlier")}>
      <${List} query=${{ to: now }} whenNone=${say("page.own.nonePast")} />
    <//>
  </main>`;
}

/** @param {{query: Json, whenNone: string}} props @returns {View} */
function List({ query, whenNone }) {
  const loaded = useLoad(() => get("/v1/appointments", { ...query, limit: 10 }), [query]);
  /** @param {ListPage<Appointment>} page */
  const cards = ({ items, nextCursor }) => html`
    ${items.map((one) => html`<${TrackedBooking} key=${one.id} api=${trackingApiOf(one)} />`)}
    ${items.length === 0 && html`<p class="card empty">${whenNone}</p>`}
    ${
      nextCursor &&
      html`<${OnRequest} label=${say("page.showMore")}>
        <${List} query=${{ ...query, cursor: nextCursor }} whenNone=${whenNone} />
      <//>`
    }
  `;
  return html`<${WhenLoaded} loaded=${loaded}>${cards}<//>`;
}

/** @param {{label: string, children: View}} props */
function OnRequest({ label, children }) {
  const [isWanted, setWanted] = useState(false);
  return isWanted ? children : html`<${Button} action=${() => setWanted(true)}>${label}<//>`;
}
