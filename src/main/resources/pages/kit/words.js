import { wording } from "./wording.js";

/** @type {Record<string, string>} */
const SPELLED = {
  no_show: "No-show",
  oauth_client: "OAuth client",
  onsched: "OnSched",
  processing: "Payment on its way",
  woo: "WooCommerce",
};

/** @param {string | number} amount @param {string} currency */
export function showMoney(amount, currency) {
  return Number(amount).toLocaleString(wording.locale, { style: "currency", currency });
}

/** One of the API's names, such as secret_key. @param {string} name */
export function showName(name) {
  return SPELLED[name] ?? name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
}

/** @param {Named[]} things @param {string[]} ids */
export function namesOf(things, ids) {
  return ids.flatMap((id) => things.find((thing) => thing.id === id)?.name ?? []).join(", ");
}
