// Preact's templates. A string in one is always text, never markup.
import htm from "htm";
import { h, render } from "preact";

export const html = /** @type {(strings: TemplateStringsArray, ...values: any[]) => View} */ (
  htm.bind(h)
);

/** Replaces the "Loading…" of the page's shell. @param {View} view */
export function showPage(view) {
  const root = /** @type {HTMLElement} */ (document.getElementById("page"));
  root.replaceChildren();
  render(view, root);
}

/** Joins the class names that are not false. @param {unknown[]} names */
export function classes(...names) {
  return names.filter(Boolean).join(" ");
}
