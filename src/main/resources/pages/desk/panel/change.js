import { useState } from "preact/hooks";
import { html } from "../../kit/html.js";
import { minutesOf } from "../../kit/time.js";
import { toast } from "../../kit/toast.js";
import { showMoney } from "../../kit/words.js";
import { useDesk } from "../context.js";
import { reschedule, restore, setPrice, typedPrice } from "./amend.js";
import { BookingLine } from "./booking-line.js";
import { serviceName, showLength, teamNames } from "./booking-words.js";
import { choiceFields, feasible, memberField, memberOf, serviceOf } from "./choices.js";
import { PanelForm } from "./panel-form.js";
import { ServiceRow } from "./service-row.js";
import { allows } from "./steps.js";

/** @typedef {import("./choices.js").Choice} Choice */

/** Another service, stylist, length or price, at the same start. @param {import("./booking-panel.js").TaskProps} props */
export function Change({ booking, onBack }) {
  const desk = useDesk();
  const [first] = useState(
    /** @type {Choice} */ ({
      serviceId: booking.serviceId,
      memberId: memberOf(booking),
      minutes: booking.allDay ? undefined : minutesOf(booking),
    }),
  );
  const [choice, setChoice] = useState(first);
  const priceField = {
    name: "price",
    label: desk.shop.taxIncluded ? "New price" : "New price before tax",
    type: "decimal",
    hint: `It is ${showMoney(typedPrice(desk.shop, booking), booking.currency)}. Another service, or a new length at an hourly price, changes it unless you type one.`,
  };

  /** Another service begins at its own length. @param {Partial<Choice>} change */
  function edit(change) {
    const next = { ...choice, ...change };
    setChoice(
      next.serviceId === choice.serviceId
        ? next
        : feasible(desk, { ...next, minutes: undefined }, true),
    );
  }

  /** What differs from the booking, as the API takes it. */
  function differences() {
    if (choice.serviceId !== first.serviceId) return choiceFields(desk, choice);
    const minutes = choice.minutes ?? serviceOf(desk, choice.serviceId)?.durationMinutes;
    return {
      ...(choice.memberId !== first.memberId && memberField(desk, choice.memberId)),
      ...(choice.minutes !== first.minutes && { durationMinutes: minutes }),
    };
  }

  /** @param {Json} values */
  async function save({ price }) {
    const place = differences();
    const isPlaceNew = Object.keys(place).length > 0;
    if (!isPlaceNew && !price) return onBack();
    const moved = isPlaceNew
      ? await reschedule(booking, { start: booking.start, ...place })
      : booking;
    if (!moved) return;
    const after = await Promise.resolve(price ? setPrice(booking, price) : moved).finally(
      desk.changed,
    );
    const terms = [
      `${serviceName(desk, after)} with ${teamNames(desk, after)}`,
      showLength(minutesOf(after)),
      showMoney(after.price, after.currency),
    ];
    toast(`Changed to ${terms.join(", ")}.`, { undo: () => restore(desk, booking, after) });
    onBack();
  }

  return html`<${PanelForm}
    title="Change"
    fields=${allows(booking, "change-price") ? [priceField] : []}
    submit="Save"
    onSubmit=${save}
    onBack=${onBack}
  >
    <${BookingLine} booking=${booking} />
    ${allows(booking, "reschedule") && html`<${ServiceRow} label="Service" choice=${choice} onChange=${edit} namesSomeone />`}
  <//>`;
}
