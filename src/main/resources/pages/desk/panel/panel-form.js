import { Button } from "../../kit/button.js";
import { Form } from "../../kit/form.js";
import { html } from "../../kit/html.js";
import { SidePanel } from "../../kit/side-panel.js";
import { closePanel } from "./open.js";

/**
 * A form that fills the side panel. Its button, and why it was refused, stay in view at the foot.
 * Its other properties are those of `Form`.
 * @param {{title: string, onBack?: () => void, onClose?: () => void, summary?: View, children?: View} & Json} props
 *   `children` stand above the fields, and `summary` above the button
 */
export function PanelForm({ title, onBack, onClose = closePanel, summary, children, ...form }) {
  /** @param {View} fields @param {View} ending */
  const layout = (fields, ending) =>
    html`<${SidePanel}
      title=${title}
      onClose=${onClose}
      footer=${html`${summary}${ending}${onBack && html`<${Button} action=${onBack}>Back<//>`}`}
    >
      ${children}${fields}
    <//>`;
  return html`<${Form} fields=${[]} layout=${layout} ...${form} />`;
}
