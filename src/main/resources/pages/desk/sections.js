// The desk's sections, and who sees each. The server checks every request whatever is shown here.
import { Calendar } from "./calendar/calendar.js";
import { Customers } from "./customers/customers.js";
import { Requests } from "./requests.js";
import { Figures } from "./setup/figures.js";
import { Hours } from "./setup/hours.js";
import { Keys } from "./setup/keys.js";
import { Logins } from "./setup/logins.js";
import { Services } from "./setup/services.js";
import { Shops } from "./setup/shops.js";
import { BookingSite } from "./setup/site.js";
import { Stylists } from "./setup/stylists.js";
import { Transfer } from "./setup/transfer.js";
import { Webhooks } from "./setup/webhooks.js";
import { Waitlist } from "./waitlist.js";

/**
 * @typedef {object} Section
 * @property {string} id its address is /desk/{id}
 * @property {string} title
 * @property {string} icon
 * @property {string} least the lowest role that sees it
 * @property {() => View} View
 * @property {boolean} [isDaily] daily work, as against set-up
 * @property {boolean} [needsShop]
 */

const ROLES = ["stylist", "receptionist", "manager", "owner"];
const DAILY = { isDaily: true, needsShop: true };

/** @type {Section[]} */
const SECTIONS = [
  {
    id: "calendar",
    title: "Calendar",
    icon: "calendar",
    least: "stylist",
    View: Calendar,
    ...DAILY,
  },
  { id: "requests", title: "Requests", icon: "inbox", least: "stylist", View: Requests, ...DAILY },
  {
    id: "waitlist",
    title: "Waitlist",
    icon: "clock",
    least: "receptionist",
    View: Waitlist,
    ...DAILY,
  },
  {
    id: "customers",
    title: "Customers",
    icon: "people",
    least: "receptionist",
    View: Customers,
    isDaily: true,
  },
  { id: "figures", title: "Figures", icon: "chart", least: "manager", View: Figures, ...DAILY },
  { id: "hours", title: "Hours", icon: "repeat", least: "manager", View: Hours, needsShop: true },
  { id: "shops", title: "Shops", icon: "shop", least: "manager", View: Shops },
  { id: "stylists", title: "Stylists", icon: "person", least: "owner", View: Stylists },
  { id: "services", title: "Services", icon: "scissors", least: "owner", View: Services },
  { id: "site", title: "Booking site", icon: "star", least: "owner", View: BookingSite },
  { id: "staff", title: "Logins", icon: "lock", least: "owner", View: Logins },
  { id: "keys", title: "Keys", icon: "key", least: "owner", View: Keys },
  { id: "webhooks", title: "Webhooks", icon: "send", least: "owner", View: Webhooks },
  { id: "data", title: "Import and export", icon: "transfer", least: "owner", View: Transfer },
];

/** @param {string} role @param {boolean} hasShop */
export function sectionsFor(role, hasShop) {
  return SECTIONS.filter(
    ({ least, needsShop }) =>
      ROLES.indexOf(least) <= ROLES.indexOf(role) && (hasShop || !needsShop),
  );
}
