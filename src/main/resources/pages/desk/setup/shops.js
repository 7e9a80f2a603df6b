import { Button } from "../../kit/button.js";
import { openDialog } from "../../kit/dialog.js";
import { optionsOf } from "../../kit/field.js";
import { html } from "../../kit/html.js";
import { useDesk } from "../context.js";
import { languageChoices, NAME, number } from "./fields.js";
import { editChannels, editTexts } from "./messages.js";
import { Records } from "./records.js";

/** @typedef {import("../../kit/field.js").FieldSpec} FieldSpec */

/** A new shop gets the usual rules, so only an edit shows these. @type {FieldSpec[]} */
const RULES = [
  number("slotMinutes", "Minutes between start times"),
  number("minNoticeMinutes", "Least notice, in minutes"),
  number("maxAdvanceDays", "Days that can be booked ahead"),
  number("cancelCutoffMinutes", "No cancelling in the last minutes"),
  number("rescheduleCutoffMinutes", "No moving in the last minutes"),
  { name: "reminderMinutes", label: "Remind this many minutes before", type: "number" },
  { ...number("taxPercent", "Tax, in percent"), type: "decimal", heading: "Money" },
  { name: "taxIncluded", label: "Prices include tax", type: "checkbox" },
  {
    name: "keepOnlyDeposit",
    label: "After a late cancellation or a no-show, refund all but the deposit",
    type: "checkbox",
  },
];

/** @type {import("./records.js").RecordKind} */
const SHOPS = {
  title: "Shops",
  noun: "shop",
  path: "/v1/shops",
  isCatalog: true,
  wide: true,
  nameOf: (shop) => shop.name,
  textOf: (shop) => `${shop.name} ${shop.address ?? ""}`,
  columns: [
    { title: "Name", cell: (shop) => html`<b>${shop.name}</b>` },
    { title: "Address", cell: (shop) => shop.address },
    { title: "Time zone", cell: (shop) => shop.timeZone },
    {
      title: "Booking page",
      cell: ({ onlineBooking, slug }) =>
        onlineBooking ? html`<a href="/book/${slug}">/book/${slug}</a>` : "Off",
    },
  ],
  actions: (shop, reload) => html`
    <${Button} action=${() => editTexts(shop).then(reload)}>Texts<//>
    <${Button} action=${() => showEmbedCode(shop)}>Embed<//>
  `,
  defaults: {
    timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    currency: "USD",
    language: "en",
    onlineBooking: true,
  },
  fields: (shop) => [
    NAME,
    { name: "phone", label: "Phone", type: "tel" },
    { name: "email", label: "Email for new bookings", type: "email" },
    { name: "address", label: "Address" },
    { name: "latitude", label: "Latitude", type: "coordinate", hint: "Such as 51.5072" },
    { name: "longitude", label: "Longitude", type: "coordinate", hint: "Such as -0.1276" },
    knownToBrowser("timeZone", "Time zone", shop?.timeZone ?? "UTC"),
    knownToBrowser("currency", "Currency", shop?.currency ?? "USD"),
    {
      name: "language",
      label: "Language",
      type: "select",
      options: languageChoices(shop?.language),
    },
    { name: "onlineBooking", label: "Take bookings online", type: "checkbox", heading: "Booking" },
    { name: "autoConfirm", label: "Confirm them at once", type: "checkbox" },
    ...(shop ? RULES : []),
  ],
};

export function Shops() {
  const isOwner = useDesk().me.role === "owner";
  return html`<${Records}
    kind=${isOwner ? SHOPS : { ...SHOPS, allows: ["edit"] }}
    tools=${isOwner && html`<${Button} action=${editChannels}>Channels<//>`}
  />`;
}

/** @param {"timeZone" | "currency"} name @param {string} label @param {string} current */
function knownToBrowser(name, label, current) {
  const known = new Set([current, SHOPS.defaults?.[name], ...Intl.supportedValuesOf(name)]);
  return { name, label, type: "select", options: optionsOf([...known]) };
}

/** @param {Shop} shop */
function showEmbedCode({ slug }) {
  const code = `<div data-chairtime="${slug}"></div>\n<script src="${location.origin}/widget.js"></script>`;
  return openDialog("Put this in your site", () => html`<code>${code}</code>`);
}
