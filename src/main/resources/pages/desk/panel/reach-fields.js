import { counted } from "./booking-words.js";

/**
 * The boxes that say how far a move or a cancellation goes: to the rest of a series, and to the customer.
 * @param {string} verb @param {Appointment} booking @param {Appointment[]} later
 * @returns {import("../../kit/field.js").FieldSpec[]}
 */
export function reachFields(verb, { customer }, later) {
  const following = {
    name: "following",
    type: "checkbox",
    label: `Also ${verb} the ${counted(later.length, "later visit")}`,
  };
  const quiet = { name: "skipNotifications", type: "checkbox", label: "Do not tell the customer" };
  return [
    ...(later.length > 0 ? [following] : []),
    ...(customer?.email || customer?.phone ? [quiet] : []),
  ];
}
