import { post } from "../../kit/api.js";
import { Dialog } from "../../kit/dialog.js";
import { Form } from "../../kit/form.js";
import { html } from "../../kit/html.js";
import { addDays, instantOf, today } from "../../kit/time.js";
import { useDesk } from "../context.js";
import { blocksPath } from "./blocks.js";

export const OFF_SICK = "Off sick";

const FIELDS = [
  { name: "first", label: "First day", type: "date", required: true },
  { name: "last", label: "Last day", type: "date", required: true },
];

/**
 * Blocks whole days for a stylist.
 * @param {{member: Member, date: string, onStranded: (block: Block) => void, onClose: () => void}} props
 */
export function OffSickDialog({ member, date, onStranded, onClose }) {
  const { shop, changed } = useDesk();

  /** @param {Json} values */
  async function block({ first, last }) {
    if (last < first) throw new Error("The last day cannot be before the first.");
    // Someone who goes home at noon did work the morning.
    const start =
      first === today(shop.timeZone)
        ? new Date(Math.floor(Date.now() / 60_000) * 60_000).toISOString()
        : instantOf(first, "00:00", shop.timeZone);
    const end = instantOf(addDays(last, 1), "00:00", shop.timeZone);
    const saved = await post(blocksPath(shop, member), { start, end, reason: OFF_SICK });
    changed();
    onStranded(saved);
  }

  return html`<${Dialog} title=${`${member.name} is off sick`} onClose=${onClose}>
    <p>No one will be able to book this time. Next, you can move those who have booked it.</p>
    <${Form}
      fields=${FIELDS}
      values=${{ first: date, last: date }}
      submit="Block the time"
      onSubmit=${block}
    />
  <//>`;
}
