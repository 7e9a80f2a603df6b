// Builds elements. A string is always text, never markup.

import { messageOf } from "../kit/failures.js";

export { messageOf };
export const main = /** @type {HTMLElement} */ (document.querySelector("main"));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Json} [attributes] a function is a listener, and a name that begins with -- is a CSS variable
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (name.startsWith("--")) element.style.setProperty(name, value);
    else if (value != null && value !== false)
      element.setAttribute(name, value === true ? "" : value);
  }
  fill(element, children);
  return element;
}

/** @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren(...nodes(children));
}

/** @param {Child} child @returns {(Node | string)[]} */
function nodes(child) {
  if (Array.isArray(child)) return child.flatMap(nodes);
  if (child == null || child === false) return [];
  return [child instanceof Node ? child : String(child)];
}

/**
 * It ignores presses while its action runs, and shows the action's failure.
 * @param {Child} label @param {() => unknown} action @param {Json} [attributes]
 */
export function button(label, action, attributes = {}) {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", async () => {
    if (element.ariaBusy) return;
    element.ariaBusy = "true";
    try {
      await action();
    } catch (failure) {
      toast(messageOf(failure), "alert");
    } finally {
      element.ariaBusy = null;
    }
  });
  return element;
}

/** @param {string} text @param {"status" | "alert"} [role] */
export function toast(text, role = "status") {
  document.querySelector(".toast")?.remove();
  const element = h("p", { class: role === "alert" ? "toast failure" : "toast", role }, text);
  ([...document.querySelectorAll("dialog[open]")].at(-1) ?? document.body).append(element);
  setTimeout(() => element.remove(), 7000);
}

/** @param {string} title @param {(close: () => void) => Child} content */
export function dialog(title, content) {
  const element = h("dialog", { "aria-label": title, onclose: () => element.remove() });
  const close = () => element.close();
  const dismiss = button("×", close, { class: "plain close", "aria-label": "Close" });
  fill(element, h("div", { class: "spread" }, h("h2", {}, title), dismiss), content(close));
  document.body.append(element);
  element.showModal();
  element.querySelector("input")?.focus();
  return element;
}

/** @param {string} question @param {string} yes @returns {Promise<boolean>} */
export function ask(question, yes) {
  return new Promise((answer) => {
    const asked = dialog(question, (close) =>
      h(
        "div",
        { class: "row" },
        button(
          yes,
          () => {
            answer(true);
            close();
          },
          { class: "danger" },
        ),
        button("Go back", close),
      ),
    );
    asked.addEventListener("close", () => answer(false));
  });
}

/** @param {string[]} headings @param {Child[][]} rows @param {string} whenEmpty */
export function table(headings, rows, whenEmpty) {
  if (rows.length === 0) return h("p", { class: "empty" }, whenEmpty);
  return h(
    "table",
    {},
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        headings.map((text) => h("th", {}, text)),
      ),
    ),
    h(
      "tbody",
      {},
      rows.map((cells) =>
        h(
          "tr",
          {},
          cells.map((cell, place) => h("td", { "data-label": headings[place] }, cell)),
        ),
      ),
    ),
  );
}

/** @param {[string, Child][]} pairs those with no value are left out */
export function facts(pairs) {
  return h(
    "dl",
    {},
    pairs
      .filter(([, value]) => value)
      .map(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]),
  );
}

/** Runs a page, or shows why it cannot be shown. @param {() => Promise<unknown>} page @param {string} whenUnknown */
export async function run(page, whenUnknown) {
  try {
    await page();
  } catch (failure) {
    const unknown = /** @type {Json} */ (failure).status === 404;
    fill(
      main,
      h(
        "section",
        { class: "card" },
        h("h1", {}, unknown ? "Not found" : "Something went wrong"),
        h("p", { role: "alert" }, unknown ? whenUnknown : messageOf(failure)),
        !unknown && button("Try again", () => location.reload()),
      ),
    );
  }
}
