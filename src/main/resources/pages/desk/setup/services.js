import { all, get } from "../../kit/api.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { namesOf } from "../../kit/words.js";
import { BOOKABLE_ONLINE, NAME, number, ONLINE_COLUMN } from "./fields.js";
import { Records } from "./records.js";

export function Services() {
  const team = useLoad(() => all("/v1/stylists"), []);
  return html`<${WhenLoaded} loaded=${team}>
    ${(/** @type {Named[]} */ team) => html`<${Records} kind=${servicesOf(team)} />`}
  <//>`;
}

/** @param {Named[]} team @returns {import("./records.js").RecordKind} */
function servicesOf(team) {
  return {
    title: "Services",
    noun: "service",
    path: "/v1/services",
    isCatalog: true,
    wide: true,
    nameOf: (service) => service.name,
    textOf: ({ name, category }) => [name, category].join(" "),
    order: (one, other) => placeOf(one) - placeOf(other) || one.name.localeCompare(other.name),
    columns: [
      { title: "Name", cell: (service) => html`<b>${service.name}</b>` },
      { title: "Category", cell: (service) => service.category },
      {
        title: "Offered by",
        cell: ({ stylistIds }) =>
          stylistIds.length > 3 ? `${stylistIds.length} stylists` : namesOf(team, stylistIds),
      },
      ONLINE_COLUMN,
      { title: "Minutes", isNumber: true, cell: (service) => service.durationMinutes },
      { title: "Price", isNumber: true, cell: (service) => service.price },
    ],
    defaults: {
      durationMinutes: 30,
      bufferAfterMinutes: 0,
      bookableOnline: true,
      stylistIds: team.map(({ id }) => id),
    },
    fields: () => [
      NAME,
      number("durationMinutes", "Minutes"),
      number("bufferAfterMinutes", "Minutes to clean up"),
      { name: "price", label: "Price", type: "decimal", required: true },
      { name: "depositPercent", label: "Deposit, in percent", type: "decimal" },
      { name: "stylistIds", label: "Offered by", type: "several", options: team },
      { name: "category", label: "Category", heading: "On the booking site" },
      { name: "position", label: "Place in the list, lowest first", type: "number" },
      BOOKABLE_ONLINE,
      { name: "description", label: "Description", type: "textarea" },
    ],
    deleteWarning,
  };
}

/** As on the booking page, a service with no place comes last. @param {Json} service */
function placeOf({ position }) {
  return position ?? Number.MAX_SAFE_INTEGER;
}

/** @param {Named} service */
async function deleteWarning({ id }) {
  const { count } = await get(`/v1/services/${id}/appointments-to-come`);
  if (count === 0) return null;
  return count === 1
    ? "It has 1 booking to come. That booking will stand, and keep the service’s name."
    : `It has ${count} bookings to come. They will stand, and keep the service’s name.`;
}
