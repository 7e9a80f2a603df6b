import { useRef, useState } from "preact/hooks";
import { messageOf } from "./failures.js";
import { html } from "./html.js";
import { Icon } from "./icon.js";
import { toast } from "./toast.js";

/**
 * A button that ignores presses while its action runs, and shows the action's failure.
 * Its class may be primary, danger or plain, and also small.
 * @param {{action: () => unknown, icon?: string, children?: View} & Json} props
 */
export function Button({ action, icon, children, ...attributes }) {
  const running = useRef(false);
  const [busy, setBusy] = useState(false);

  async function press() {
    if (running.current) return;
    running.current = true;
    setBusy(true);
    try {
      await action();
    } catch (failure) {
      toast(messageOf(failure), { isFailure: true });
    } finally {
      running.current = false;
      setBusy(false);
    }
  }

  return html`<button type="button" aria-busy=${busy || null} onClick=${press} ...${attributes}>
    ${icon && html`<${Icon} name=${icon} />`}${children}
  </button>`;
}

/** @param {{icon: string, label: string, action: () => unknown} & Json} props */
export function IconButton({ label, ...rest }) {
  return html`<${Button} class="plain icon-only" aria-label=${label} title=${label} ...${rest} />`;
}
