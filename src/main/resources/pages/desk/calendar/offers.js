// Finds other places for the bookings of a stylist who is away.
import { all, get } from "../../kit/api.js";
import { addDays, minuteOf, minutesOf } from "../../kit/time.js";
import { DAY, overlaps } from "./minutes.js";
import { SHOWN_STATUSES } from "./schedule.js";

const DAYS_SEARCHED = 7;
const OTHER_TIMES = 8;

/** No one can be asked to come sooner than this. */
const NOTICE_MILLIS = 30 * 60_000;

/**
 * A place that a booking could move to. Its span is in minutes since 1970, with the buffers.
 * @typedef {Span & {key: string, booking: Appointment, start: string, stylistIds: string[], isSameTime: boolean, distance: number}} Offer
 */

/**
 * For each booking, its offers: colleagues at the same time first, and then the nearest times.
 * @param {Desk} desk @param {Appointment[]} bookings @returns {Promise<Offer[][]>}
 */
export async function findOffers({ shop, services }, bookings) {
  /** @type {Record<string, Promise<DaySheet>>} */
  const sheets = {};
  return Promise.all(
    bookings.map(async (booking) => {
      const service = services.find(({ id }) => id === booking.serviceId);
      const date = booking.start.slice(0, 10);
      const dates = { from: date, to: addDays(date, DAYS_SEARCHED) };
      const customerId = booking.customer?.id;
      /** @type {[DaySheet, {slots: Opening[]}, Appointment[]]} */
      const [sheet, { slots }, own] = await Promise.all([
        (sheets[date] ??= get(`/v1/shops/${shop.id}/days/${date}`)),
        get(`/v1/appointments/${booking.id}/availability`, dates),
        customerId ? all("/v1/appointments", { customerId, status: SHOWN_STATUSES, ...dates }) : [],
      ]);
      const isTeam = booking.stylistIds.length > 1;
      /** @param {string} start @param {string[]} stylistIds */
      const offer = (start, stylistIds) => offerOf(booking, start, stylistIds, service);
      const listed = slots.flatMap(({ start, stylistIds }) =>
        isTeam ? offer(start, stylistIds) : stylistIds.map((id) => offer(start, [id])),
      );
      // A search leaves out a start that is off the grid or within the notice, though it can be kept.
      const unlisted = sheet.stylists
        .filter(({ id }) => !isTeam && service?.stylistIds.includes(id))
        .map(({ id, free }) => ({ free, one: offer(booking.start, [id]) }))
        .filter(({ one }) => !listed.some(({ key }) => key === one.key))
        .filter(({ free, one }) => free.map(inMinutes).some((span) => contains(span, one)))
        .map(({ one }) => one);
      const elsewhere = own.filter(({ id }) => id !== booking.id).map(inMinutes);
      /** @param {Offer} one */
      const suits = ({ start, isSameTime }) => {
        const from = Date.parse(start) / 60_000;
        const span = { from, to: from + minutesOf(booking) };
        const isSoon = Date.parse(start) < Date.now() + NOTICE_MILLIS;
        return isSameTime || (!isSoon && !elsewhere.some((other) => overlaps(other, span)));
      };
      return [...listed, ...unlisted].filter(suits).sort((a, b) => a.distance - b.distance);
    }),
  );
}

/**
 * Gives each booking a place that no other has. Those who can keep their time are served first.
 * @param {Offer[][]} offers for each booking
 * @param {Offer[]} settled places that someone has chosen, or that a booking has moved to
 * @returns {Offer[]}
 */
export function assign(offers, settled) {
  const given = [...settled];
  for (const isSameTime of [true, false])
    for (const own of offers) {
      if (given.some(({ booking }) => booking.id === own[0]?.booking.id)) continue;
      const best = own.find((offer) => offer.isSameTime === isSameTime && isLeft(offer, given));
      if (best) given.push(best);
    }
  return given;
}

/** The few offers to choose from. @param {Offer[]} own @param {Offer[]} given @param {Offer} [chosen] */
export function shortlist(own, given, chosen) {
  const left = own.filter((offer) => offer.key === chosen?.key || isLeft(offer, given));
  const starts = new Set();
  return left.filter((offer) => {
    if (offer.isSameTime) return true;
    const isWanted =
      offer.key === chosen?.key || (starts.size < OTHER_TIMES && !starts.has(offer.start));
    if (isWanted) starts.add(offer.start);
    return isWanted;
  });
}

/** @param {Offer} offer @param {Offer[]} given */
function isLeft(offer, given) {
  const { booking } = offer;
  return given.every((other) => {
    if (other.booking.id === booking.id || !overlaps(offer, other)) return true;
    if (offer.stylistIds.some((id) => other.stylistIds.includes(id))) return false;
    if (offer.isSameTime && other.isSameTime) return true;
    const isOnePerson = booking.customer?.id && booking.customer.id === other.booking.customer?.id;
    return (
      !isOnePerson && !booking.resourceIds.some((id) => other.booking.resourceIds.includes(id))
    );
  });
}

/** @param {Appointment} booking @param {string} start @param {string[]} stylistIds @param {Service} [service] @returns {Offer} */
function offerOf(booking, start, stylistIds, service) {
  const minute = Date.parse(start) / 60_000;
  return {
    key: `${minute}/${stylistIds}`,
    booking,
    start,
    stylistIds,
    isSameTime: Date.parse(start) === Date.parse(booking.start),
    distance: distanceOf(start, booking),
    from: minute - (service?.bufferBeforeMinutes ?? 0),
    to: minute + minutesOf(booking) + (service?.bufferAfterMinutes ?? 0),
  };
}

/** The same day is nearest, and on any day, the same time of day. @param {string} start @param {Appointment} booking */
function distanceOf(start, booking) {
  const date = booking.start.slice(0, 10);
  const minute = minuteOf(start, date);
  const timeOfDay = minute % DAY;
  return minute - timeOfDay + Math.abs(timeOfDay - minuteOf(booking.start, date));
}

/** @param {Stretch} stretch @returns {Span} */
function inMinutes({ start, end }) {
  return { from: Date.parse(start) / 60_000, to: Date.parse(end) / 60_000 };
}

/** @param {Span} outer @param {Span} inner */
function contains(outer, inner) {
  return outer.from <= inner.from && inner.to <= outer.to;
}
