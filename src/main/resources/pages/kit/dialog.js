import { render } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button, IconButton } from "./button.js";
import { classes, html } from "./html.js";
import { keepToastReachable } from "./toast.js";
import { wording } from "./wording.js";

/**
 * A modal dialog, which is open for as long as it is drawn.
 * @param {{title: string, onClose: () => void, wide?: boolean, children: View}} props
 */
export function Dialog({ title, onClose, wide, children }) {
  const element = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    /** @type {HTMLElement | null | undefined} */ (
      dialog?.querySelector("input:not([data-no-autofocus])")
    )?.focus();
    return () => {
      dialog?.close();
      keepToastReachable();
    };
  }, []);
  /** A file chooser that is dismissed sends this event too. @param {Event} event */
  const cancel = (event) => event.target === element.current && onClose();
  return html`<dialog
    ref=${element}
    class=${classes(wide && "wide")}
    aria-label=${title}
    onCancel=${cancel}
  >
    <div class="spread">
      <h2>${title}</h2>
      <${IconButton} icon="close" label=${wording.close} action=${onClose} />
    </div>
    ${children}
  </dialog>`;
}

/**
 * Opens a dialog from an action. It is outside the page's components, so it sees no context.
 * @template T
 * @param {string} title
 * @param {(close: (result?: T) => void) => View} content
 * @param {{wide?: boolean}} [options]
 * @returns {Promise<T | undefined>} what `close` was given, or undefined if it was dismissed
 */
export function openDialog(title, content, options) {
  return new Promise((resolve) => {
    const root = document.body.appendChild(document.createElement("div"));
    /** @param {T} [result] */
    function close(result) {
      render(null, root);
      root.remove();
      resolve(result);
    }
    render(
      html`<${Dialog} title=${title} onClose=${() => close()} ...${options}>${content(close)}<//>`,
      root,
    );
  });
}

/**
 * @param {string} question @param {string} yes the button that goes ahead
 * @param {{detail?: View, isSafe?: boolean}} [options]
 */
export async function ask(question, yes, { detail, isSafe = false } = {}) {
  const answer = await openDialog(
    question,
    (close) => html`
      ${detail && html`<p>${detail}</p>`}
      <div class="row">
        <${Button} class=${isSafe ? "primary" : "danger"} action=${() => close(true)}>${yes}<//>
        <${Button} action=${() => close()}>${wording.goBack}<//>
      </div>
    `,
  );
  return answer === true;
}
