import { get, post, refused } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { openDialog } from "../../kit/dialog.js";
import { CONTACT } from "../../kit/field.js";
import { Form } from "../../kit/form.js";
import { html } from "../../kit/html.js";
import { currentAddress } from "../../kit/router.js";

/** The browser must not offer the receptionist's own details. */
export const CUSTOMER_FIELDS = CONTACT.map((field) => ({ ...field, autocomplete: "off" }));

/**
 * Asks for a new customer's details. A name is enough.
 * @param {string} [typed] a name, a phone or an email to begin with
 * @returns {Promise<Customer | undefined>} the new customer, or a known one who was taken instead
 */
export function addCustomer(typed = "") {
  const field = typed.includes("@") ? "email" : /^[\d\s()+./-]+$/.test(typed) ? "phone" : "name";
  return openDialog("New customer", (close) => {
    /** @param {Json} values */
    async function save(values) {
      const customer = await create({ ...values, shopId: currentAddress().query.shop });
      if (customer) close(customer);
    }
    return html`<${Form}
      fields=${CUSTOMER_FIELDS}
      values=${{ [field]: typed }}
      submit="Add customer"
      onSubmit=${save}
    />`;
  });
}

/** @param {Json} values @returns {Promise<Customer | undefined>} */
async function create(values) {
  try {
    return await post("/v1/customers", values);
  } catch (failure) {
    if (!refused(failure, 409) || failure.code !== "already_exists") throw failure;
    const choice = await askWhoItIs(values);
    if (choice !== "another") return choice;
    return post("/v1/customers", { ...values, allowSharedContact: true });
  }
}

/** @param {Json} values @returns {Promise<Customer | "another" | undefined>} */
async function askWhoItIs({ name, phone, email, shopId }) {
  const pages = await Promise.all(
    [phone, email].filter(Boolean).map((q) => get("/v1/customers", { q, shopId, limit: 5 })),
  );
  /** @type {Map<string, Customer>} */
  const known = new Map(pages.flatMap(({ items }) => items).map((one) => [one.id, one]));
  const contact = [phone && "phone", email && "email"].filter(Boolean).join(" or ");
  return openDialog(
    `Another customer has this ${contact}`,
    (close) => html`
      <p>Two people can share it, such as a parent and a child.</p>
      ${[...known.values()].map(
        (one) => html`<${Button} action=${() => close(one)}>It is ${one.name}<//>`,
      )}
      <${Button} class="primary" action=${() => close("another")}>Add ${name} as well<//>
    `,
  );
}
