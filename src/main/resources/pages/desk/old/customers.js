import { all } from "../../kit/api.js";
import { button, dialog, h, messageOf, table, toast } from "../../old/dom.js";
import { CONTACT } from "../../old/form.js";
import { showDate, showTime, today } from "../../kit/time.js";
import { badge, namesOf } from "../../old/words.js";
import { newBooking } from "./new-booking.js";
import { records } from "./records.js";

/** @param {OldDesk} desk */
export async function customers(desk) {
  let pause = 0;
  const search = h("input", {
    type: "search",
    "aria-label": "Find a customer",
    placeholder: "Name, email or phone",
    oninput() {
      clearTimeout(pause);
      pause = setTimeout(
        () => list.refresh().catch((failure) => toast(messageOf(failure), "alert")),
        200,
      );
    },
  });
  const list = await records({
    title: "Customers",
    noun: "customer",
    path: "/v1/customers",
    tools: search,
    query() {
      const text = search.value.trim();
      return {
        [text.includes("@") ? "email" : /^[+\d][\d ()./-]{5,}$/.test(text) ? "phone" : "name"]:
          text,
      };
    },
    columns: { Name: (one) => one.name, Email: (one) => one.email, Phone: (one) => one.phone },
    actions: (one) => [
      desk.shop &&
        button("Book", () => newBooking(desk, { ...one, date: today(desk.shop.timeZone) })),
      button("Visits", () => visits(desk, one)),
    ],
    fields: () => CONTACT.map((field) => ({ ...field, autocomplete: "off" })),
  });
  return list.element;
}

/** @param {OldDesk} desk @param {Named} customer */
async function visits(desk, customer) {
  /** @type {Appointment[]} */
  const found = await all("/v1/appointments", { customerId: customer.id });
  const rows = found
    .reverse()
    .map((one) => [
      `${showDate(one.start, { dateStyle: "medium" })}, ${showTime(one.start)}`,
      namesOf(desk.services, [one.serviceId]),
      badge(one.status),
    ]);
  dialog(customer.name, () =>
    table(["When", "Service", "Status"], rows, "They have had no appointment."),
  );
}
