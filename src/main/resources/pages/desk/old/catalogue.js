import { all } from "../../kit/api.js";
import { button, dialog, h } from "../../old/dom.js";
import { CONTACT, optionsOf } from "../../old/form.js";
import { namesOf } from "../../old/words.js";
import { editChannels, editTexts } from "./messages.js";
import { records } from "./records.js";

const NAME = { name: "name", label: "Name", required: true };

/** @param {string} name @param {string} label */
const number = (name, label) => ({ name, label, type: "number", required: true });

/** @param {OldDesk} desk */
export async function shops(desk) {
  const owner = desk.me.role === "owner";
  const list = await records({
    title: "Shops",
    noun: "shop",
    path: "/v1/shops",
    columns: {
      Name: (shop) => shop.name,
      "Time zone": (shop) => shop.timeZone,
      "Booking page": (shop) =>
        shop.onlineBooking ? h("a", { href: `/book/${shop.slug}` }, `/book/${shop.slug}`) : "Off",
    },
    tools: owner && button("Channels", editChannels),
    actions: (shop) => [
      button("Texts", () => editTexts(shop, desk.reload)),
      button("Embed", () =>
        dialog("Put this in your site", () =>
          h(
            "code",
            {},
            `<div data-chairtime="${shop.slug}"></div>\n<script src="${location.origin}/widget.js"></script>`,
          ),
        ),
      ),
    ],
    defaults: {
      timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
      currency: "USD",
      onlineBooking: true,
    },
    fields: (shop) =>
      !shop && !owner
        ? []
        : [
            NAME,
            { name: "address", label: "Address" },
            { name: "email", label: "Email for new bookings", type: "email" },
            {
              name: "timeZone",
              label: "Time zone",
              type: "select",
              options: optionsOf([
                ...new Set([shop?.timeZone ?? "UTC", ...Intl.supportedValuesOf("timeZone")]),
              ]),
            },
            {
              name: "currency",
              label: "Currency",
              type: "select",
              options: optionsOf([
                ...new Set([shop?.currency ?? "USD", ...Intl.supportedValuesOf("currency")]),
              ]),
            },
            ...(shop
              ? [
                  number("slotMinutes", "Minutes between start times"),
                  number("minNoticeMinutes", "Least notice, in minutes"),
                  number("maxAdvanceDays", "Days that can be booked ahead"),
                  number("cancelCutoffMinutes", "No cancelling in the last minutes"),
                  number("rescheduleCutoffMinutes", "No moving in the last minutes"),
                  {
                    name: "keepOnlyDeposit",
                    label: "After a late cancellation or a no-show, refund all but the deposit",
                    type: "checkbox",
                  },
                  {
                    name: "reminderMinutes",
                    label: "Remind this many minutes before",
                    type: "number",
                  },
                  { name: "taxPercent", label: "Tax, in percent", type: "decimal", required: true },
                  { name: "taxIncluded", label: "Prices include tax", type: "checkbox" },
                ]
              : []),
            { name: "onlineBooking", label: "Take bookings online", type: "checkbox" },
            { name: "autoConfirm", label: "Confirm them at once", type: "checkbox" },
          ],
    afterSaving: desk.reload,
  });
  return list.element;
}

export async function stylists() {
  const list = await records({
    title: "Stylists",
    noun: "stylist",
    path: "/v1/stylists",
    columns: { Name: (one) => one.name, Email: (one) => one.email, Phone: (one) => one.phone },
    fields: () => CONTACT.map((field) => ({ ...field, autocomplete: "off" })),
  });
  return [
    list.element,
    h(
      "p",
      { class: "quiet" },
      "A stylist can be booked once they have ",
      h("a", { href: "#hours" }, "hours"),
      " in a shop and a ",
      h("a", { href: "#services" }, "service"),
      ".",
    ),
  ];
}

export async function services() {
  /** @type {Named[]} */
  const team = await all("/v1/stylists");
  const list = await records({
    title: "Services",
    noun: "service",
    path: "/v1/services",
    columns: {
      Name: (one) => one.name,
      Minutes: (one) => one.durationMinutes,
      Price: (one) => one.price,
      Stylists: (one) =>
        one.stylistIds.length > 3 ? one.stylistIds.length : namesOf(team, one.stylistIds),
    },
    defaults: { durationMinutes: 30, bufferAfterMinutes: 0, stylistIds: team.map(({ id }) => id) },
    fields: () => [
      NAME,
      { name: "category", label: "Category" },
      number("durationMinutes", "Minutes"),
      number("bufferAfterMinutes", "Minutes to clean up"),
      { name: "price", label: "Price", type: "decimal", required: true },
      { name: "depositPercent", label: "Deposit, in percent", type: "decimal" },
      { name: "stylistIds", label: "Offered by", type: "several", options: team },
    ],
  });
  return list.element;
}
