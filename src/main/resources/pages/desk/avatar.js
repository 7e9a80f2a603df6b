import { html } from "../kit/html.js";

/** A person's photo, or else their initials, to go beside their name. @param {{name: string, url?: string | null}} props */
export function Avatar({ name, url }) {
  if (url) return html`<img class="person-avatar" src=${url} alt="" loading="lazy" />`;
  return html`<span class="person-avatar" aria-hidden="true" data-initials=${initialsOf(name)} />`;
}

/** @param {string} name */
export function initialsOf(name) {
  return (name.match(/(?<!\S)\p{L}/gu) ?? []).slice(0, 2).join("").toUpperCase();
}
