import { useState } from "preact/hooks";
import { get, post } from "../../kit/api.js";
import { html } from "../../kit/html.js";
import { addDays, instantOf, today } from "../../kit/time.js";
import { toast } from "../../kit/toast.js";
import { useDesk } from "../context.js";
import { customerField } from "./book.js";
import { choiceFields, feasible } from "./choices.js";
import { CustomerChooser } from "./customer-chooser.js";
import { PanelForm } from "./panel-form.js";
import { ServiceRow } from "./service-row.js";

const MOST_DAYS = 31;
const FIELDS = [
  { name: "firstDay", label: "Day", type: "date", required: true },
  { name: "earliest", label: "Starting from", type: "time", hint: "Leave it empty for any time." },
  { name: "lastDay", label: "Last day", type: "date", hint: "Only if several days will do." },
  {
    name: "latest",
    label: "Starting before",
    type: "time",
    hint: "On the last day, if there are several.",
  },
];

/** Puts a customer on the waitlist. @param {{onClose: () => void}} props */
export function WaitlistForm({ onClose }) {
  const desk = useDesk();
  const { shop } = desk;
  const [customer, setCustomer] = useState(/** @type {Customer | undefined} */ (undefined));
  const [choice, setChoice] = useState({ serviceId: "", memberId: "" });

  /** @param {Json} values */
  async function add({ firstDay, earliest, latest, ...values }) {
    if (!customer) throw new Error("Choose a customer.");
    if (!choice.serviceId) throw new Error("Choose a service.");
    const lastDay = values.lastDay ?? firstDay;
    const from = instantOf(firstDay, earliest ?? "00:00", shop.timeZone);
    const to = instantOf(latest ? lastDay : addDays(lastDay, 1), latest ?? "00:00", shop.timeZone);
    if (to <= from) throw new Error("The end must come after the beginning.");
    if (lastDay >= addDays(firstDay, MOST_DAYS))
      throw new Error(`Choose at most ${MOST_DAYS} days.`);
    const wanted = choiceFields(desk, choice);
    /** @type {{slots: Stretch[]}} */
    const { slots } = await get(`/v1/shops/${shop.id}/slots`, {
      ...wanted,
      from: firstDay,
      to: lastDay,
    });
    const starts = slots.map(({ start }) => Date.parse(start));
    if (!starts.some((start) => start >= Date.parse(from) && start < Date.parse(to)))
      throw new Error("No one does this service then, so no time could come free.");
    await post("/v1/waitlist", {
      shopId: shop.id,
      ...wanted,
      from,
      to,
      ...customerField(customer),
    });
    desk.changed();
    toast(`${customer.name} is on the waitlist.`);
    onClose();
  }

  return html`<${PanelForm}
    title="Add to the waitlist"
    fields=${FIELDS}
    values=${{ firstDay: today(shop.timeZone) }}
    submit="Add"
    onSubmit=${add}
    onClose=${onClose}
  >
    <${CustomerChooser} customer=${customer} onChange=${setCustomer} />
    <${ServiceRow}
      label="Service"
      choice=${choice}
      hideLength
      onChange=${(/** @type {Json} */ change) => setChoice(feasible(desk, { ...choice, ...change }))}
    />
  <//>`;
}
