// A service and who does it, as the panel's forms hold them and as the API takes them.

/**
 * @typedef {object} Choice
 * @property {string} serviceId
 * @property {string} memberId a stylist or a resource, or "" for anyone
 * @property {number} [minutes] in place of the service's own length
 */

/** @param {Desk} desk @param {string | undefined} id */
export function serviceOf({ services }, id) {
  return services.find((service) => service.id === id);
}

/** The stylists and resources that this user can name for a service. @param {Desk} desk @param {Service} [service] */
export function membersFor({ me, stylists, resources }, service) {
  const own = me.role === "stylist" ? stylists.filter(({ id }) => id === me.stylistId) : stylists;
  if (!service) return [...own, ...resources];
  const pooled = service.resourcePools?.flat() ?? [];
  return [
    ...own.filter(({ id }) => service.assignment !== "all" && service.stylistIds.includes(id)),
    ...resources.filter(({ id }) => pooled.includes(id)),
  ];
}

/** The options of a "With" field. @param {Desk} desk @param {Service} [service] @returns {Named[]} */
export function memberOptions(desk, service, namesSomeone = false) {
  const members = membersFor(desk, service);
  const mustName = namesSomeone || service?.assignment === "choice" || desk.me.role === "stylist";
  if (mustName && members.length > 0) return members;
  return [
    { id: "", name: service?.assignment === "all" ? "Its whole team" : "Anyone" },
    ...members,
  ];
}

/** The choice, with someone else if its member does not do its service. @param {Desk} desk @param {Choice} choice */
export function feasible(desk, choice, namesSomeone = false) {
  const options = memberOptions(desk, serviceOf(desk, choice.serviceId), namesSomeone);
  return options.some(({ id }) => id === choice.memberId)
    ? choice
    : { ...choice, memberId: options[0].id };
}

/** The stylist, or else the resource, that a booking is with. @param {Appointment} booking */
export function memberOf({ stylistIds, resourceIds }) {
  return stylistIds[0] ?? resourceIds[0];
}

/** A service's length and price on the menu, with a stylist's own terms. @param {Service} service @param {string} memberId */
export function listedTerms(service, memberId) {
  const own = service.variations?.find(({ stylistId }) => stylistId === memberId);
  return {
    minutes: own?.durationMinutes ?? service.durationMinutes,
    price: own?.price ?? service.price,
  };
}

/** @param {Desk} desk @param {string | null | undefined} memberId */
export function memberField({ resources }, memberId) {
  if (!memberId) return {};
  return resources.some(({ id }) => id === memberId)
    ? { resourceId: memberId }
    : { stylistId: memberId };
}

/** @param {Desk} desk @param {Choice} choice */
export function choiceFields(desk, { serviceId, memberId, minutes }) {
  return { serviceId, ...memberField(desk, memberId), durationMinutes: minutes };
}
