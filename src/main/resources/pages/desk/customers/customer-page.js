import { useState } from "preact/hooks";
import { get, refused } from "../../kit/api.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { Icon } from "../../kit/icon.js";
import { WhenLoaded } from "../../kit/loading.js";
import { Link } from "../../kit/router.js";
import { showDate } from "../../kit/time.js";
import { Avatar } from "../avatar.js";
import { useDesk } from "../context.js";
import { summariesOf } from "./customer-picker.js";
import { Barring, Details, Notes, PersonalData } from "./details.js";
import { History } from "./history.js";
import { BookButton, customerAddress } from "./links.js";
import { Duplicates } from "./merging.js";

/** @param {{id: string}} props */
export function CustomerPage({ id }) {
  const { revision, me } = useDesk();
  const [edits, setEdits] = useState(0);
  const version = `${revision}.${edits}`;
  const loaded = useLoad(() => load(id), [id], version);

  /** @param {{customer: Customer, summary?: CustomerSummary}} found */
  function draw({ customer, summary }) {
    const shared = { customer, onChanged: () => setEdits((count) => count + 1) };
    return html`<div class="spread wrap">
        <h1 class="with-avatar">
          <${Avatar} name=${customer.name} />${customer.name}
          ${customer.barred && html`<span class="tag bad">Barred online</span>`}
        </h1>
        <${BookButton} class="primary" icon="plus" customerId=${customer.id} />
      </div>
      <div class="customer-columns">
        <div class="stack">
          ${summary && html`<${Counts} ...${summary} />`}
          <${History} customerId=${customer.id} revision=${version} />
        </div>
        <div class="stack">
          <${Details} ...${shared} />
          <${Notes} ...${shared} />
          <${Duplicates} revision=${edits} ...${shared} />
          <${Barring} ...${shared} />
          ${me.role === "owner" && html`<${PersonalData} customer=${customer} />`}
        </div>
      </div>`;
  }

  return html`<div class="stack customer-page">
    <${Link} class="customer-back" href=${customerAddress()}
      ><${Icon} name="left" />All customers<//
    >
    ${
      refused(loaded.failure, 400, 404)
        ? html`<h1>There is no such customer</h1>
            <p>They may have been erased, or be known only to another shop.</p>`
        : html`<${WhenLoaded} loaded=${loaded}>${draw}<//>`
    }
  </div>`;
}

/** An id that was merged away reads as the customer who was kept. @param {string} id */
async function load(id) {
  /** @type {Customer} */
  const customer = await get(`/v1/customers/${encodeURIComponent(id)}`);
  const [summary] = await summariesOf([customer.id]);
  return { customer, summary };
}

/** @param {CustomerSummary} props */
function Counts({ visits, noShows, cancellations, lastVisit }) {
  const counts = [
    ["Visits", visits],
    ["No-shows", noShows],
    ["Cancelled", cancellations],
    ["Last visit", lastVisit ? showDate(lastVisit, { dateStyle: "medium" }) : "None yet"],
  ];
  return html`<dl class="customer-counts">
    ${counts.map(
      ([name, value]) =>
        html`<div class="card">
          <dt>${name}</dt>
          <dd>${value}</dd>
        </div>`,
    )}
  </dl>`;
}
