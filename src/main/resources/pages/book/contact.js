import { CONTACT } from "../kit/field.js";
import { say } from "../site/language.js";

/** The fields for a name, an email and a phone, in the customer's language. */
export function contactFields() {
  const [name, email, phone] = CONTACT;
  return [
    { ...name, label: say("page.details.name") },
    { ...email, label: say("page.details.email") },
    { ...phone, label: say("page.details.phone"), hint: say("page.details.either") },
  ];
}
