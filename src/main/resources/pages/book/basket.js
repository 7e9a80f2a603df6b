import { get, post, refused, send } from "../kit/api.js";
import { Explained } from "../site/failures.js";
import { say } from "../site/language.js";
import { recall, remember } from "../site/memory.js";
import { hasCode, isTimeRefused, isWithdrawn } from "./refusals.js";

/** A time that could not be held, and why. @typedef {{plan: Plan, start: string, why: unknown}} Lost */

/** The holds of one order, which outlive a reload, and the time that is left to book them. */
export class Basket {
  /** @type {Visit[]} */
  visits = [];
  /** When the holds end, on this device's clock. */
  deadline = 0;
  #shopId;
  #onChange;

  /** @param {string} shopId @param {() => void} onChange */
  constructor(shopId, onChange) {
    this.#shopId = shopId;
    this.#onChange = onChange;
    Object.assign(this, recall(`${shopId}:basket`));
  }

  get holds() {
    return this.visits.flatMap((visit) => visit.holds);
  }

  /** @param {Plan} plan */
  visitFor({ number }) {
    return this.visits.find((visit) => visit.number === number);
  }

  /** @param {boolean} isGuest @returns {Plan} */
  newPlan(isGuest) {
    const number = Math.max(-1, ...this.visits.map((visit) => visit.number)) + 1;
    return { number, isGuest, steps: [] };
  }

  /**
   * Holds a plan in place of its earlier time. If the order has lapsed, the rest is held again.
   * @param {Plan} plan @param {string} start @returns {Promise<Lost[]>} of that rest
   */
  async hold(plan, start) {
    await this.release(plan);
    try {
      await this.#claim(plan, start);
      return [];
    } catch (failure) {
      const isOver = refused(failure, 404, 410) && !isWithdrawn(failure);
      if (this.visits.length === 0 || !(isOver || hasCode(failure, "order_closed"))) throw failure;
      if (!isOver) this.#keep([]);
      const lost = await this.#renew();
      await this.#claim(plan, start);
      return lost;
    }
  }

  /** Gives a plan's times back, if it has any. @param {Plan} plan */
  async release(plan) {
    await giveBack(this.visitFor(plan)?.holds ?? []);
    this.#keep(this.visits.filter(({ number }) => number !== plan.number));
  }

  /** Forgets every time at once, since the page may be gone before the answers come. */
  abandon() {
    const { holds } = this;
    this.#keep([]);
    return giveBack(holds);
  }

  /** @param {Visit} visit @param {number} step */
  async removeStep(visit, step) {
    await giveBack([visit.holds[step]]);
    const rest = {
      ...visit,
      steps: visit.steps.toSpliced(step, 1),
      holds: visit.holds.toSpliced(step, 1),
    };
    const visits = this.visits.map((one) => (one.number === visit.number ? rest : one));
    this.#keep(visits.filter(({ holds }) => holds.length > 0));
  }

  /**
   * Holds that have lapsed are taken again first. If one cannot be had as it was, nothing is booked.
   * @param {Json} details @param {(visit: Visit) => string} guestOf
   * @returns {Promise<{booked: Appointment[]} | {lost: Lost[]}>}
   */
  async submit(details, guestOf) {
    let order;
    try {
      order = await this.#book(details, guestOf);
    } catch (failure) {
      const hasChanged = isWithdrawn(failure) || hasCode(failure, "outside_hours");
      if (!hasChanged && !refused(failure, 404, 410)) throw failure;
      const agreed = this.#timesAndPrices();
      const lost = await this.#renew();
      if (lost.length > 0) return { lost };
      if (hasChanged || agreed !== this.#timesAndPrices())
        throw new Explained(say("page.basket.changed"));
      order = await this.#book(details, guestOf);
    }
    this.#keep([]);
    return {
      booked: order.appointments.filter((/** @type {Appointment} */ one) => one.trackingUrl),
    };
  }

  /** @param {Json} details @param {(visit: Visit) => string} guestOf */
  async #book(details, guestOf) {
    const api = `/v1/public/orders/${this.holds[0].orderId}`;
    const guests = this.visits
      .filter(({ isGuest }) => isGuest)
      .flatMap((visit) => visit.holds.map(({ id }) => [id, guestOf(visit)]));
    try {
      return await post(`${api}/submit`, {
        ...details,
        holdIds: this.holds.map(({ id }) => id),
        guests: guests.length > 0 ? Object.fromEntries(guests) : undefined,
      });
    } catch (failure) {
      // A submit went through before, and a reload or a lost connection hid its answer.
      if (hasCode(failure, "order_closed")) return get(api);
      throw failure;
    }
  }

  /** @param {Plan} plan @param {string} start */
  async #claim({ number, isGuest, steps }, start) {
    const request = { shopId: this.#shopId, start, orderId: this.holds[0]?.orderId };
    /** @type {Hold[]} */
    const inOrder =
      steps.length === 1
        ? [await post("/v1/public/holds", { ...steps[0], ...request })]
        : (await post("/v1/public/visits", { steps, ...request })).appointments;
    const holds = inOrder
      .filter(({ id, status }) => status === "held" && !this.holds.some((old) => old.id === id))
      .sort((one, other) => Date.parse(one.start) - Date.parse(other.start));
    // By the server's two times, since this device's clock may be wrong.
    this.deadline = Date.now() + Date.parse(holds[0].expiresAt) - Date.parse(holds[0].createdAt);
    const visits = [...this.visits, { number, isGuest, steps, holds }];
    this.#keep(visits.sort((one, other) => one.number - other.number));
  }

  /** Holds everything again, in a new order. @returns {Promise<Lost[]>} */
  async #renew() {
    const wanted = this.visits;
    await giveBack(this.holds);
    // No one is told yet, so the page does not show an empty basket meanwhile.
    this.visits = [];
    const lost = [];
    for (const plan of wanted) {
      const { start } = plan.holds[0];
      try {
        await this.#claim(plan, start);
      } catch (why) {
        lost.push({ plan, start, why });
      }
    }
    const other = lost.find(({ why }) => !isTimeRefused(why) && !isWithdrawn(why));
    if (other && this.visits.length === 0) {
      // Nothing is known to be gone, so the next try starts from the same basket.
      this.visits = wanted;
      throw other.why;
    }
    this.#keep(this.visits);
    return lost;
  }

  #timesAndPrices() {
    return this.holds.map(({ start, end, price }) => start + end + price).join();
  }

  /** @param {Visit[]} visits */
  #keep(visits) {
    this.visits = visits;
    remember(`${this.#shopId}:basket`, { visits, deadline: this.deadline });
    this.#onChange();
  }
}

/** @param {Hold[]} holds */
function giveBack(holds) {
  return Promise.all(
    holds.map(({ id }) =>
      send("DELETE", `/v1/public/holds/${id}`).catch(
        (failure) => refused(failure, 404, 409, 410) || Promise.reject(failure),
      ),
    ),
  );
}
