import { html } from "../kit/html.js";

export function Waitlist() {
  return html`<h1>Waitlist</h1>`;
}
