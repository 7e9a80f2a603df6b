// What a shop offers, and what a customer may choose of it.
import { all, get } from "../kit/api.js";
import { showList } from "../site/format.js";

/** The most services in one visit that the API takes. */
export const MAX_STEPS = 6;

/** @param {string} shopId @returns {Promise<Menu>} */
export async function loadMenu(shopId) {
  const api = `/v1/public/shops/${shopId}`;
  const [shop, services] = await Promise.all([get(api), all(`${api}/services`)]);
  return { shop, services };
}

/** @param {Menu} menu @param {{serviceId: string}} choice */
export function serviceOf(menu, { serviceId }) {
  return menu.services.find(({ id }) => id === serviceId);
}

/** @param {Menu} menu @param {{serviceId: string}[]} choices */
export function serviceNames(menu, choices) {
  return showList(choices.flatMap((choice) => serviceOf(menu, choice)?.name ?? []));
}

/** The terms of each stylist whom a customer may ask for. @param {PublicService} service */
export function choosableStylists({ assignment, stylistTerms }) {
  return ["all", "none"].includes(assignment) ? [] : stylistTerms;
}

/** @param {PublicService} service @param {string} [stylistId] by default the quickest */
export function shortestLength(service, stylistId) {
  const able = choosableStylists(service).filter(
    (own) => !stylistId || own.stylistId === stylistId,
  );
  return Math.min(...(able.length ? able : [service]).map((terms) => terms.durationMinutes));
}

/** Whether a customer has more to decide than the time. @param {PublicService} service */
export function needsChoosing({ assignment, maxDurationMinutes, maxQuantity }) {
  return assignment === "choice" || maxDurationMinutes != null || maxQuantity > 1;
}

/** Drops or corrects what the shop does not offer, since an address may be old. @param {Menu} menu @param {Choice[]} steps @returns {Choice[]} */
export function asOffered(menu, steps) {
  return steps.slice(0, MAX_STEPS).flatMap((step) => {
    const service = serviceOf(menu, step);
    if (!service) return [];
    const able = choosableStylists(service).map(({ stylistId }) => stylistId);
    const stylistId =
      able.find((id) => id === step.stylistId) ??
      (service.assignment === "choice" ? able[0] : undefined);
    const minutes = Math.min(step.durationMinutes ?? 0, service.maxDurationMinutes ?? 0);
    const quantity = Math.min(step.quantity ?? 1, service.maxQuantity);
    return {
      serviceId: service.id,
      stylistId,
      durationMinutes: minutes > shortestLength(service, stylistId) ? minutes : undefined,
      quantity: quantity > 1 ? quantity : undefined,
    };
  });
}
