import { get, post } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { ask, openDialog } from "../../kit/dialog.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { Link } from "../../kit/router.js";
import { toast } from "../../kit/toast.js";
import { useDesk } from "../context.js";
import { CustomerPicker } from "./customer-picker.js";
import { customerAddress } from "./links.js";

/**
 * Other records that may be the same person, and the way to merge any record into this one.
 * @param {{customer: Customer, revision: number, onChanged: () => void}} props
 */
export function Duplicates({ customer, revision, onChanged }) {
  const { changed } = useDesk();
  const path = `/v1/customers/${customer.id}`;
  const loaded = useLoad(() => get(`${path}/duplicates`), [path], revision);

  /** @param {Customer} other */
  async function merge(other) {
    const detail = `The appointments and notes of ${describe(other)} go to ${describe(customer)}, and only that record is kept. This cannot be undone.`;
    if (!(await ask("Merge these two customers?", "Merge them", { detail }))) return;
    await post(`${path}/merge`, { from: other.id });
    toast("Merged.");
    onChanged();
    changed();
  }

  async function find() {
    /** @type {Customer | undefined} */
    const other = await openDialog(
      `Merge another record into ${customer.name}`,
      (close) =>
        html`<div class="customer-merge-search">
          <${CustomerPicker} label="The other record" exceptId=${customer.id} onChoose=${close} />
        </div>`,
    );
    if (other) await merge(other);
  }

  /** @param {Customer} other */
  const suggestion = (other) =>
    html`<div class="notice spread" key=${other.id}>
      <div>
        <${Link} href=${customerAddress(other.id)}>${other.name}<//>
        <p>${contactOf(other)}</p>
      </div>
      <${Button} class="small" action=${() => merge(other)}>Merge<//>
    </div>`;

  return html`<section class="card">
    <div class="spread">
      <h2>Possible duplicates</h2>
      <${Button} class="small" action=${find}>Find another<//>
    </div>
    <${WhenLoaded} loaded=${loaded}>
      ${(/** @type {ListPage<Customer>} */ { items }) =>
        items.length ? items.map(suggestion) : html`<p class="quiet">None was found.</p>`}
    <//>
  </section>`;
}

/** @param {Customer} customer */
function contactOf({ phone, email }) {
  return [phone, email].filter(Boolean).join(", ") || "no phone or email";
}

/** @param {Customer} customer */
function describe(customer) {
  return `${customer.name} (${contactOf(customer)})`;
}
