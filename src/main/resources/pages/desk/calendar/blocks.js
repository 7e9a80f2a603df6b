// Blocks: time that a stylist takes off, or in which a room is out of use.
import { post, send } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { Dialog } from "../../kit/dialog.js";
import { Form } from "../../kit/form.js";
import { html } from "../../kit/html.js";
import { toast } from "../../kit/toast.js";
import { useDesk } from "../context.js";
import { canMove } from "./bookings.js";
import { instantAt } from "./minutes.js";

const FIELDS = [
  { name: "start", label: "From", type: "datetime-local", required: true },
  { name: "end", label: "Until", type: "datetime-local", required: true },
  { name: "reason", label: "Reason", hint: "Customers do not see this." },
];

/** @param {Shop} shop @param {Member} member */
export function blocksPath(shop, { id, isRoom }) {
  return `/v1/shops/${shop.id}/${isRoom ? "resources" : "stylists"}/${id}/blocks`;
}

/** Whether a booking that is still to be served lies in blocked time. @param {Appointment} one @param {Stretch} block */
export function isStranded(one, block) {
  const from = Math.max(Date.parse(block.start), Date.now());
  return (
    canMove(one) && Date.parse(one.end) > from && Date.parse(one.start) < Date.parse(block.end)
  );
}

/** @param {CalendarColumn} column */
export function strandedIn({ bookings, blocks }) {
  return bookings.filter((one) => blocks.some((block) => isStranded(one, block)));
}

/**
 * Adds a block, or changes one that has an id.
 * @param {object} props
 * @param {Member} props.member
 * @param {Stretch & Partial<Block>} props.block
 * @param {(block: Block) => void} props.onStranded called if the saved block covers bookings
 * @param {() => void} props.onClose
 */
export function BlockDialog({ member, block, onStranded, onClose }) {
  const { shop, changed } = useDesk();
  const path = blocksPath(shop, member);
  const shown = { ...block, start: block.start.slice(0, 16), end: block.end.slice(0, 16) };

  /** @param {Json} values */
  async function save({ start, end, reason }) {
    if (end <= start) throw new Error("The blocked time must end after it begins.");
    const { timeZone } = shop;
    const body = { start: instantAt(start, timeZone), end: instantAt(end, timeZone), reason };
    const saved = await (block.id ? send("PATCH", `${path}/${block.id}`, body) : post(path, body));
    changed();
    const covered = saved.appointmentsOutsideHours.length;
    if (covered > 0 && !member.isRoom) return onStranded(saved);
    onClose();
    const undo = () =>
      (block.id
        ? send("PATCH", `${path}/${block.id}`, detailsOf(block))
        : send("DELETE", `${path}/${saved.id}`)
      ).then(changed);
    const left = covered > 0 ? ` Bookings still in it: ${covered}.` : "";
    toast(`Blocked time for ${member.name}.${left}`, { undo });
  }

  async function remove() {
    await send("DELETE", `${path}/${block.id}`);
    changed();
    onClose();
    toast("The block is removed.", { undo: () => post(path, detailsOf(block)).then(changed) });
  }

  const title = `${block.id ? "Blocked" : "Block"} time for ${member.name}`;
  return html`<${Dialog} title=${title} onClose=${onClose}>
    <${Form}
      fields=${FIELDS}
      values=${shown}
      submit=${block.id ? "Save" : "Block"}
      onSubmit=${save}
    />
    ${block.id && html`<${Button} action=${remove}>Remove the block<//>`}
  <//>`;
}

/** @param {Stretch & Partial<Block>} block */
function detailsOf({ start, end, reason }) {
  return { start, end, reason };
}
