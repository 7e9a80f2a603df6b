import { get, refused } from "../../kit/api.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { Icon } from "../../kit/icon.js";
import { Link } from "../../kit/router.js";
import { initialsOf } from "../avatar.js";
import { sectionAddress, useDesk } from "../context.js";
import { CustomerWarnings, summariesOf } from "../customers/customer-picker.js";
import { runsDesk } from "../roles.js";
import { counted } from "./booking-words.js";

/**
 * Who a booking is for, with what staff should know of them.
 * @param {object} props
 * @param {(Contact & {id?: string | null}) | null} props.customer null for a walk-in
 * @param {string} [props.start] of the booking, to tell whether it is their first
 * @param {View} [props.children] a button
 */
export function CustomerCard({ customer, start, children }) {
  const { me, revision } = useDesk();
  const id = customer?.id;
  const { data } = useLoad(() => (id ? readCustomer(me, id) : null), [id], revision);
  const { summary, record } = data ?? {};
  const { name = "Walk-in", phone, email } = customer ?? {};
  const page = record && sectionAddress("customers", { customer: record.id });
  const isNew = summary && Date.parse(summary.firstStart ?? "") === Date.parse(start ?? "");

  return html`<div class="customer-card">
    <span class="initials" aria-hidden="true">
      ${customer ? initialsOf(name) : html`<${Icon} name="person" />`}
    </span>
    <div>
      <h3>${page ? html`<${Link} href=${page}>${name}<//>` : name}</h3>
      <p class="contact">
        ${phone && html`<a href="tel:${phone}">${phone}</a>`}
        ${email && html`<span>${email}</span>`}
      </p>
      <p class="tags">
        ${isNew && html`<span class="tag">New customer</span>`}
        ${summary && summary.visits > 0 && html`<span class="tag">${counted(summary.visits, "visit")}</span>`}
        <${CustomerWarnings} summary=${summary} />
      </p>
    </div>
    ${children}
    ${record?.notes && html`<p class="card-notes"><${Icon} name="note" label="Customer's notes" />${record.notes}</p>`}
  </div>`;
}

/** @param {Profile} me @param {string} id @returns {Promise<{summary?: CustomerSummary, record?: Customer}>} */
async function readCustomer(me, id) {
  // A customer whom another shop added is out of reach until they have come here.
  const outOfReach = (/** @type {unknown} */ failure) =>
    refused(failure, 404) ? undefined : Promise.reject(failure);
  const [[summary], record] = await Promise.all([
    summariesOf([id]),
    runsDesk(me) ? get(`/v1/customers/${id}`).catch(outOfReach) : undefined,
  ]);
  return { summary, record };
}
