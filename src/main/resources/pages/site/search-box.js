import { html } from "../kit/html.js";
import { Icon } from "../kit/icon.js";

/** @param {{label: string, value: string, onInput: (typed: string) => void}} props */
export function SearchBox({ label, value, onInput }) {
  return html`<div class="search">
    <${Icon} name="search" />
    <input
      type="search"
      maxlength="200"
      aria-label=${label}
      placeholder=${label}
      value=${value}
      onInput=${(/** @type {Json} */ event) => onInput(event.target.value)}
    />
  </div>`;
}
