// The ways to a customer's page, and to a booking for them.
import { Button } from "../../kit/button.js";
import { html } from "../../kit/html.js";
import { today } from "../../kit/time.js";
import { sectionAddress, useDesk } from "../context.js";
import { openNewBooking } from "../panel/open.js";

/** Without an id, it is that of the list. @param {string} [id] */
export function customerAddress(id) {
  return sectionAddress("customers", { customer: id });
}

/** @param {{customerId: string} & Json} props */
export function BookButton({ customerId, ...attributes }) {
  const { shop } = useDesk();
  if (!shop) return null;
  const book = () => openNewBooking({ date: today(shop.timeZone), customerId });
  return html`<${Button} action=${book} ...${attributes}>Book<//>`;
}
