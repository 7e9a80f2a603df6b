import { useState } from "preact/hooks";
import { get } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { questions } from "../../kit/field.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { onClock, today } from "../../kit/time.js";
import { useDesk } from "../context.js";
import { CUSTOMER_FIELDS } from "../customers/add-customer.js";
import { runsDesk } from "../roles.js";
import { book, customerField } from "./book.js";
import { feasible, serviceOf } from "./choices.js";
import { CustomerChooser } from "./customer-chooser.js";
import { freeTimes } from "./free-times.js";
import { bookingsOf, usualChoice } from "./habits.js";
import { closePanelAt } from "./open.js";
import { PanelForm } from "./panel-form.js";
import { ServiceRow } from "./service-row.js";
import { startOf, TimeChooser } from "./time-chooser.js";
import { Total } from "./total.js";

/** @typedef {import("./choices.js").Choice} Choice */
/** @typedef {import("./time-chooser.js").When} When */

const MOST_SERVICES = 6;
const REPEAT = {
  name: "everyWeeks",
  label: "Repeat",
  type: "select",
  options: [
    { id: "", name: "Does not repeat" },
    { id: "1", name: "Every week" },
    ...[2, 3, 4, 5, 6, 8, 10, 12].map((weeks) => ({
      id: `${weeks}`,
      name: `Every ${weeks} weeks`,
    })),
  ],
};
const COUNT = { name: "count", label: "Number of visits", type: "number", required: true };
const NOTES = { name: "notes", label: "Notes", type: "textarea" };
/** For a stylist, who cannot search the customers. */
const TYPED_CUSTOMER = CUSTOMER_FIELDS.map((field) => ({
  ...field,
  required: false,
  hint: field.name === "name" ? "With no email or phone, it is a walk-in." : undefined,
}));

/** @param {{known: import("./open.js").Known}} props */
export function NewBooking({ known }) {
  const desk = useDesk();
  const { me, shop, revision } = desk;
  const picksCustomer = runsDesk(me);
  const company = useLoad(() => get("/v1/company"), []);
  const asked = questions(company.data?.customFields ?? []);

  // The customer is null for a walk-in, and undefined until one is chosen.
  const [picked, setPicked] = useState(/** @type {{customer?: Customer | null} | null} */ (null));
  const given = useLoad(
    () =>
      picksCustomer && known.customerId ? get(`/v1/customers/${known.customerId}`) : undefined,
    [],
  );
  /** @type {Customer | null | undefined} */
  const customer = picked ? picked.customer : given.data;
  const { data: bookings = [] } = useLoad(
    () => (customer ? bookingsOf(shop, customer.id) : []),
    [customer?.id],
  );

  // Only what the user chose is kept, so that the rest can follow the customer's habits.
  const [rows, setRows] = useState(
    /** @type {Partial<Choice>[]} */ ([
      { serviceId: known.serviceId, memberId: known.stylistId, minutes: known.minutes },
    ]),
  );
  const choices = completed(desk, rows, usualChoice(desk, bookings, rows[0].memberId));
  const chosen = choices.filter(({ serviceId }) => serviceId);
  const [when, setWhen] = useState(
    /** @type {When} */ ({ date: known.date, time: known.time ?? "" }),
  );
  /** @param {string} from @param {string} to */
  const search = (from, to) => freeTimes(desk, chosen, from, to);
  const free = useLoad(
    () => (chosen.length > 0 && when.date ? search(when.date, when.date) : null),
    [chosen, when.date],
    revision,
  );
  const [repeats, setRepeats] = useState(false);

  /** @param {Customer | null | undefined} customer */
  function pick(customer) {
    setPicked({ customer });
    if (customer === null && !when.time && when.date === today(shop.timeZone))
      setWhen({ date: when.date, time: onClock(Date.now(), shop.timeZone).slice(11) });
  }

  /** A suggested service stays when its stylist is changed. @param {number} place @param {Partial<Choice>} change */
  function edit(place, change) {
    const serviceId = choices[place].serviceId || undefined;
    setRows(rows.with(place, { ...rows[place], serviceId, ...change }));
  }

  /** @param {Json} values */
  async function submit(values) {
    if (picksCustomer && customer === undefined)
      throw new Error("Choose a customer, or press Walk-in.");
    if (chosen.length === 0) throw new Error("Choose a service.");
    const { name, email, phone, everyWeeks, count } = values;
    const who = customer ?? (email || phone ? { name, email, phone } : null);
    const booked = await book(desk, {
      choices: chosen,
      start: startOf(when, shop),
      repeat: everyWeeks ? { everyWeeks: Number(everyWeeks), count } : undefined,
      isWalkIn: !who,
      details: {
        ...customerField(who),
        notes: [!who && name, values.notes].filter(Boolean).join("\n") || undefined,
        customFields: asked.answersIn(values),
      },
    });
    if (booked) closePanelAt(when.date);
  }

  const fields = [
    ...(picksCustomer ? [] : TYPED_CUSTOMER),
    ...(rows.length > 1 ? [] : repeats ? [REPEAT, COUNT] : [REPEAT]),
    NOTES,
    ...asked.fields.map((field) => ({ ...field, required: false })),
  ];
  return html`<${PanelForm}
    title="New booking"
    fields=${fields}
    values=${{ count: 6, everyWeeks: "" }}
    submit="Book"
    summary=${html`<${Total} choices=${chosen} free=${free.data ?? []} when=${when} />`}
    onChange=${(/** @type {Json} */ values) => setRepeats(Boolean(values.everyWeeks))}
    onSubmit=${submit}
  >
    ${picksCustomer && html`<${CustomerChooser} customer=${customer} bookings=${bookings} onChange=${pick} allowsWalkIn />`}
    ${choices.map(
      (choice, place) =>
        html`<${ServiceRow}
          label=${place === 0 ? "Service" : "Then"}
          choice=${choice}
          onChange=${(/** @type {Partial<Choice>} */ change) => edit(place, change)}
          onRemove=${place > 0 ? () => setRows(rows.toSpliced(place, 1)) : undefined}
        />`,
    )}
    ${
      chosen.length === rows.length &&
      rows.length < MOST_SERVICES &&
      !repeats &&
      html`<${Button}
        class="plain small add-service"
        icon="plus"
        action=${() => setRows([...rows, {}])}
      >
        Add a service
      <//>`
    }
    <${TimeChooser}
      when=${when}
      onChange=${setWhen}
      free=${free}
      search=${search}
      allDay=${serviceOf(desk, choices[0].serviceId)?.allDay}
    />
  <//>`;
}

/**
 * Fills the gaps in what the user chose: the first service from the customer's habits, and a later
 * one's stylist from the service before it.
 * @param {Desk} desk @param {Partial<Choice>[]} rows @param {Choice} [usual]
 */
function completed(desk, rows, usual) {
  const only = desk.services.length === 1 ? desk.services[0].id : "";
  /** @type {Choice[]} */
  const choices = [];
  for (const { serviceId, memberId, minutes } of rows) {
    const before = choices.at(-1);
    choices.push(
      feasible(desk, {
        serviceId: serviceId ?? (before ? "" : (usual?.serviceId ?? only)),
        memberId: memberId ?? (before ?? usual)?.memberId ?? "",
        minutes,
      }),
    );
  }
  return choices;
}
