import { html } from "../kit/html.js";

/** @param {{number: string}} props */
export function Phone({ number }) {
  return html`<a class="phone" href="tel:${number.replace(/[^\d+]/g, "")}">${number}</a>`;
}
