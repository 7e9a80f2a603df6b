import { get } from "../../kit/api.js";
import { Combobox } from "../../kit/combobox.js";
import { html } from "../../kit/html.js";
import { currentAddress } from "../../kit/router.js";
import { addCustomer } from "./add-customer.js";

const MATCHES = 5;

/**
 * Finds a customer by name, phone or email, or adds one.
 * @param {object} props
 * @param {string} props.label
 * @param {(customer: Customer) => unknown} props.onChoose
 * @param {string} [props.exceptId] a customer to leave out. Then it only finds, and adds no one
 * @param {boolean} [props.autofocus]
 */
export function CustomerPicker({ label, onChoose, exceptId, autofocus }) {
  /** @param {string} text */
  async function search(text) {
    if (!text) return [];
    /** @type {ListPage<Customer>} */
    const { items } = await get("/v1/customers", {
      q: text,
      shopId: currentAddress().query.shop,
      limit: MATCHES,
    });
    const found = items.filter(({ id }) => id !== exceptId);
    const summaries = await summariesOf(found.map(({ id }) => id));
    const options = found.map((customer) => ({
      id: customer.id,
      name: customer.name,
      detail: html`${customer.phone ?? customer.email ?? "No phone or email"}
        <${CustomerWarnings} summary=${summaries.find(({ id }) => id === customer.id)} />`,
      customer,
    }));
    return exceptId ? options : [...options, { id: "", name: `Add “${text}”`, text }];
  }

  /** @param {Json} option */
  async function choose({ customer, text }) {
    const chosen = customer ?? (await addCustomer(text));
    if (chosen) onChoose(chosen);
  }

  return html`<${Combobox}
    label=${label}
    placeholder="Name, phone or email"
    autofocus=${autofocus}
    search=${search}
    onChoose=${choose}
  />`;
}

/** What staff should know before they book someone. @param {{summary?: CustomerSummary}} props */
export function CustomerWarnings({ summary }) {
  if (!summary) return null;
  const { noShows, barred } = summary;
  return html`
    ${noShows > 0 && html`<span class="tag bad">${noShows} no-show${noShows > 1 && "s"}</span>`}
    ${barred && html`<span class="tag bad">Barred online</span>`}
  `;
}

/** @param {string[]} ids @returns {Promise<CustomerSummary[]>} */
export async function summariesOf(ids) {
  return ids.length ? (await get("/v1/customer-summaries", { ids: ids.join(",") })).items : [];
}
