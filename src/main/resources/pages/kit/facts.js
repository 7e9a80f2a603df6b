import { html } from "./html.js";
import { showName } from "./words.js";

/** Names and their values. A pair with no value is left out. @param {{pairs: [string, View][]}} props */
export function Facts({ pairs }) {
  return html`<dl>
    ${pairs
      .filter(([, value]) => value)
      .map(
        ([name, value]) =>
          html`<dt>${name}</dt>
            <dd>${value}</dd>`,
      )}
  </dl>`;
}

/** @param {{status: string}} props */
export function Badge({ status }) {
  return html`<span class="badge ${status}">${showName(status)}</span>`;
}
