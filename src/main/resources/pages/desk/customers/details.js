// The cards of a customer's page that show and change their record.
import { post, refused, send } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { ask } from "../../kit/dialog.js";
import { Facts } from "../../kit/facts.js";
import { Form } from "../../kit/form.js";
import { html } from "../../kit/html.js";
import { go } from "../../kit/router.js";
import { toast } from "../../kit/toast.js";
import { useDesk } from "../context.js";
import { languageChoices, showLanguage } from "../setup/fields.js";
import { editInDialog } from "../setup/saving.js";
import { CUSTOMER_FIELDS } from "./add-customer.js";
import { customerAddress } from "./links.js";

/** @typedef {{customer: Customer, onChanged: () => void}} CardProps */

const NOTES = [{ name: "notes", label: "Only staff see these", type: "textarea" }];

/** @param {CardProps} props */
export function Details({ customer, onChanged }) {
  const { name, phone, email, language } = customer;
  const { shop } = useDesk();

  async function edit() {
    const options = [{ id: "", name: "The shop’s" }, ...languageChoices(language)];
    const saved = await editInDialog(`Edit ${name}`, {
      fields: () => [
        ...CUSTOMER_FIELDS,
        { name: "language", label: "Language of their messages", type: "select", options },
      ],
      values: customer,
      save: (values) => saveDetails(customer, { ...values, shopId: shop?.id }),
    });
    if (saved) onChanged();
  }

  const none = html`<span class="quiet">None</span>`;
  const pairs = [
    ["Phone", phone ? html`<a href="tel:${phone}">${phone}</a>` : none],
    ["Email", email ? html`<a href="mailto:${encodeURIComponent(email)}">${email}</a>` : none],
    ["Language", language ? showLanguage(language) : "The shop’s"],
  ];
  return html`<section class="card">
    <div class="spread">
      <h2>Contact</h2>
      <${Button} class="small" action=${edit}>Edit<//>
    </div>
    <${Facts} pairs=${pairs} />
  </section>`;
}

/** @param {CardProps} props */
export function Notes({ customer, onChanged }) {
  /** @param {Json} values */
  async function save(values) {
    await change(customer, values);
    toast("Saved.");
    onChanged();
  }
  // The key shows notes that a merge has added to, since a form reads its values only once.
  return html`<section class="card customer-notes">
    <h2>Notes</h2>
    <${Form}
      key=${customer.notes}
      fields=${NOTES}
      values=${customer}
      submit="Save notes"
      onSubmit=${save}
    />
  </section>`;
}

/** @param {CardProps} props */
export function Barring({ customer, onChanged }) {
  const { name, barred } = customer;
  /** @param {boolean | undefined} barred */
  const setBarred = (barred) => change(customer, { barred }).then(onChanged);

  async function toggle() {
    await setBarred(!barred);
    toast(`${name} ${barred ? "can" : "cannot"} book online.`, { undo: () => setBarred(barred) });
  }

  return html`<section class="card">
    <div class="spread">
      <h2>Online booking</h2>
      <${Button} class="small" action=${toggle}>${barred ? "Lift the bar" : "Bar"}<//>
    </div>
    <p class="quiet">
      ${barred ? "They are barred. Staff can still book for them." : "They can book for themselves."}
    </p>
  </section>`;
}

/** @param {{customer: Customer}} props */
export function PersonalData({ customer: { id, name } }) {
  const path = `/v1/customers/${id}`;

  async function erase() {
    const detail =
      "Their details and notes are removed everywhere, and their appointments stay as walk-ins. This cannot be undone.";
    if (!(await ask(`Erase ${name}?`, "Erase them", { detail }))) return;
    await post(`${path}/erase`);
    leave("Erased.");
  }

  async function remove() {
    const detail =
      "Their appointments keep their name and contact. To remove those too, erase them.";
    if (!(await ask(`Delete ${name}?`, "Delete them", { detail }))) return;
    await send("DELETE", path);
    leave("Deleted.");
  }

  return html`<section class="card">
    <h2>Their data</h2>
    <div class="row">
      <a class="button" href="${path}/export" download="customer-${id}.json">Export</a>
      <${Button} action=${remove}>Delete<//>
      <${Button} action=${erase}>Erase<//>
    </div>
  </section>`;
}

/** @param {string} message */
function leave(message) {
  go(customerAddress(), { replace: true });
  toast(message);
}

/** @param {Customer} customer @param {Json} changes */
function change({ id }, changes) {
  return send("PATCH", `/v1/customers/${id}`, changes);
}

/** @param {Customer} customer @param {Json} values */
async function saveDetails(customer, values) {
  try {
    return await change(customer, values);
  } catch (failure) {
    if (!refused(failure, 409) || failure.code !== "already_exists") throw failure;
    const isShared = await ask("Another customer has this phone or email", "Share it", {
      detail: "Two people can share it, such as a parent and a child. If they are one, merge them.",
      isSafe: true,
    });
    return isShared ? change(customer, { ...values, allowSharedContact: true }) : undefined;
  }
}
