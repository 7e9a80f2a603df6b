import { useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./button.js";
import { html } from "./html.js";

/**
 * A panel at the edge of the window. The page beside it can still be used. It takes the focus, on
 * a child with `autofocus` if there is one, and gives it back when it closes.
 * @param {{title: string, onClose: () => void, footer?: View, children: View}} props
 */
export function SidePanel({ title, onClose, footer, children }) {
  const element = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    const opener = /** @type {HTMLElement | null} */ (document.activeElement);
    const panel = element.current;
    /** @type {HTMLElement | null | undefined} */ (
      panel?.querySelector("[autofocus]") ?? panel
    )?.focus();
    return () => {
      if (panel?.contains(document.activeElement)) opener?.focus({ preventScroll: true });
    };
  }, []);

  /** @param {KeyboardEvent} event */
  function closeOnEscape(event) {
    const isInDialog = /** @type {Element} */ (event.target).closest("dialog");
    if (event.key === "Escape" && !event.defaultPrevented && !isInDialog) onClose();
  }

  return html`<section
    ref=${element}
    class="side-panel"
    aria-label=${title}
    tabindex="-1"
    onKeyDown=${closeOnEscape}
  >
    <div class="side-panel-head spread">
      <h2>${title}</h2>
      <${IconButton} icon="close" label="Close" action=${onClose} />
    </div>
    <div class="side-panel-body stack">${children}</div>
    ${footer && html`<div class="side-panel-foot row">${footer}</div>`}
  </section>`;
}
