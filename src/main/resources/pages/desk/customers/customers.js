import { get } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { html } from "../../kit/html.js";
import { go, Link, useAddress } from "../../kit/router.js";
import { SearchTable } from "../../kit/table.js";
import { showDate } from "../../kit/time.js";
import { Avatar } from "../avatar.js";
import { useDesk } from "../context.js";
import { addCustomer } from "./add-customer.js";
import { BookButton, customerAddress } from "./links.js";
import { CustomerPage } from "./customer-page.js";
import { CustomerWarnings, summariesOf } from "./customer-picker.js";

const PAGE_SIZE = 25;

/** @type {import("../../kit/table.js").Column<Customer & {summary?: CustomerSummary}>[]} */
const COLUMNS = [
  {
    title: "Name",
    cell: ({ id, name, summary }) =>
      html`<div class="with-avatar">
        <${Avatar} name=${name} />
        <${Link} class="customer-link" href=${customerAddress(id)}>${name}<//>
        <${CustomerWarnings} summary=${summary} />
      </div>`,
  },
  { title: "Phone", cell: ({ phone }) => phone },
  { title: "Email", cell: ({ email }) => email },
  {
    title: "Last visit",
    cell: ({ summary }) =>
      summary?.lastVisit && showDate(summary.lastVisit, { dateStyle: "medium" }),
  },
  { title: "Visits", isNumber: true, cell: ({ summary }) => summary?.visits },
  {
    title: "Actions",
    isNumber: true,
    cell: ({ id }) => html`<div class="row row-actions"><${BookButton} customerId=${id} /></div>`,
  },
];

/** The list stays behind a customer's page, so that Back finds its search as it was. */
export function Customers() {
  const { customer } = useAddress().query;
  const { revision, shop } = useDesk();

  async function add() {
    const added = await addCustomer();
    if (added) go(customerAddress(added.id));
  }

  return html`<div class="stack" hidden=${Boolean(customer)}>
      <div class="spread wrap">
        <h1>Customers</h1>
        <${Button} class="primary" icon="plus" action=${add}>Add customer<//>
      </div>
      <${SearchTable}
        label="Find by name, phone or email"
        columns=${COLUMNS}
        search=${(/** @type {string} */ q, /** @type {string} */ cursor) => search({ q, cursor, shopId: shop?.id })}
        revision=${customer ? null : revision}
        whenEmpty="There is no customer yet."
      />
    </div>
    ${customer && html`<${CustomerPage} key=${customer} id=${customer} />`}`;
}

/** @param {Json} query its shop says how to read a phone without a country code */
async function search(query) {
  /** @type {ListPage<Customer>} */
  const page = await get("/v1/customers", { ...query, limit: PAGE_SIZE });
  const summaries = await summariesOf(page.items.map(({ id }) => id));
  const items = page.items.map((customer) => ({
    ...customer,
    summary: summaries.find(({ id }) => id === customer.id),
  }));
  return { ...page, items };
}
