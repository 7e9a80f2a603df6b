import { go } from "../kit/router.js";
import { addDays, showTime } from "../kit/time.js";
import { writeSteps } from "../site/choices.js";
import { Explained } from "../site/failures.js";
import { language, say } from "../site/language.js";
import { recall, remember } from "../site/memory.js";
import { Basket } from "./basket.js";
import { MAX_STEPS, asOffered, loadMenu, needsChoosing } from "./menu.js";
import { freeTimes, nearestStarts } from "./openings.js";
import { addressOf } from "./place.js";
import { hasCode, isBookedAlone, isTimeRefused, isWithdrawn } from "./refusals.js";

/** @typedef {import("./basket.js").Lost} Lost */

/**
 * Why times were lost, which is shown for as long as the address stays.
 * @typedef {{address: string, text: () => string, plan?: Plan, nearest: string[]}} Notice
 */

/** What each of a customer's actions does to the basket, and which step it leads to. */
export class Flow {
  /** @type {Notice | undefined} */
  notice;
  /** An action is under way, so the basket and the address may not agree yet. */
  isBusy = false;
  onChange = () => {};

  /** @param {Menu} menu */
  constructor(menu) {
    this.menu = menu;
    this.basket = new Basket(menu.shop.id, () => this.onChange());
  }

  /** What is in the form, by field. @returns {Json} */
  get typed() {
    return recall(`${this.menu.shop.id}:typed`) ?? {};
  }

  /** @param {Json} values */
  keepTyped(values) {
    remember(`${this.menu.shop.id}:typed`, { ...this.typed, ...values });
  }

  /** The last booking that was made here. @returns {{name: string, links: string[]} | undefined} */
  get booked() {
    return recall(`${this.menu.shop.id}:booked`);
  }

  /** A link to other services takes the place of what was held. @param {Plan} plan */
  async followLink(plan) {
    const linked = writeSteps(asOffered(this.menu, plan.steps));
    const held = this.basket.visitFor(plan);
    if (linked && held && linked !== writeSteps(held.steps)) await this.basket.release(plan);
  }

  /** Gives the times back and forgets the customer, so that the next visit starts afresh. */
  leave() {
    return this.#alone(() => {
      remember(`${this.menu.shop.id}:typed`, {});
      remember(`${this.menu.shop.id}:booked`, null);
      go(addressOf("services"), { replace: true });
      return this.basket.abandon();
    });
  }

  /** A held visit grows at its own start if it can, and a guest joins it there. @param {Plan} plan @param {PublicService} service */
  addService(plan, service) {
    return this.#alone(async () => {
      if (plan.steps.length >= MAX_STEPS)
        throw new Explained(say("page.menu.limit", { count: MAX_STEPS }));
      const added = asOffered(this.menu, [{ serviceId: service.id }]);
      const longer = { ...plan, steps: [...plan.steps, ...added] };
      const held = this.basket.visitFor(plan);
      const start = (held ?? (plan.isGuest ? this.basket.visits[0] : null))?.holds[0].start;
      if (!start || needsChoosing(service)) return this.#chooseTime(longer, start);
      try {
        await this.#hold(longer, start, "page.lost.noFit");
      } catch (failure) {
        if (held) await this.basket.hold(held, start);
        if (!isBookedAlone(failure)) throw failure;
        await this.#chooseTime({ ...this.basket.newPlan(plan.isGuest), steps: added }, start);
      }
    });
  }

  /** @param {Plan} plan @param {number} step @param {import("./place.js").Step} shown where the customer stays */
  removeStep(plan, step, shown) {
    return this.#alone(async () => {
      const held = this.basket.visitFor(plan);
      if (held) await this.basket.removeStep(held, step);
      const rest = { ...plan, steps: plan.steps.toSpliced(step, 1) };
      if (shown !== "details") go(addressOf(shown, rest), { replace: true });
    });
  }

  /** A held time is given back, or it would hide the times around it. @param {Plan} plan @param {string} [date] @param {{replace?: boolean}} [options] */
  change(plan, date, options) {
    return this.#alone(() => this.#chooseTime(plan, date, options));
  }

  /** @param {Plan} plan @param {string} start */
  takeTime(plan, start) {
    return this.#alone(async () => {
      if (this.basket.visitFor(plan)?.holds[0].start === start) go(addressOf("details"));
      else await this.#hold(plan, start, "page.lost.taken");
    });
  }

  /** @param {Json} values the form's @param {Json} customFields */
  book(values, customFields) {
    return this.#alone(async () => {
      const { name, email, phone } = values;
      const outcome = await this.basket.submit(
        { customer: { name, email, phone, language }, customFields },
        ({ number }) => values[`guest.${number}`],
      );
      if ("lost" in outcome) return this.#offerOthers(outcome.lost, "page.lost.taken");
      const links = outcome.booked
        .sort((one, other) => Date.parse(one.start) - Date.parse(other.start))
        .map(({ trackingUrl }) => trackingUrl);
      remember(`${this.menu.shop.id}:booked`, { name, links });
      remember(`${this.menu.shop.id}:typed`, {});
      go(addressOf("done"), { replace: true });
    });
  }

  /** @param {Plan} plan @param {string} [date] @param {{replace?: boolean}} [options] */
  async #chooseTime(plan, date, options) {
    await this.basket.release(plan);
    go(addressOf("time", plan, date), options);
  }

  /** @param {Plan} plan @param {string} start @param {string} whenTaken a key */
  async #hold(plan, start, whenTaken) {
    try {
      const lost = await this.basket.hold(plan, start);
      go(addressOf("details"));
      if (lost.length > 0) this.#tell(lost, "page.lost.taken", []);
    } catch (why) {
      if (!isTimeRefused(why) && !isWithdrawn(why)) throw why;
      await this.#offerOthers([{ plan, start, why }], whenTaken);
    }
  }

  /** @param {Lost[]} lost @param {string} whenTaken a key */
  async #offerOthers(lost, whenTaken) {
    const [{ plan, start, why }] = lost;
    const { id } = this.menu.shop;
    if (isWithdrawn(why)) this.menu = await loadMenu(id).catch(() => this.menu);
    const rest = { ...plan, steps: asOffered(this.menu, plan.steps) };
    const date = start.slice(0, 10);
    const times = rest.steps.length
      ? await freeTimes(id, rest.steps, date, addDays(date, 6)).catch(() => [])
      : [];
    go(addressOf(rest.steps.length ? "time" : "services", rest, date));
    this.#tell(lost, whenTaken, nearestStarts(times, start), rest);
  }

  /** @param {Lost[]} lost @param {string} whenTaken @param {string[]} nearest @param {Plan} [plan] */
  #tell(lost, whenTaken, nearest, plan) {
    /** @param {Lost} one */
    const sentence = ({ start, why }) => {
      const ofTime = hasCode(why, "outside_hours") ? "page.lost.closed" : whenTaken;
      return say(isWithdrawn(why) ? "page.lost.withdrawn" : ofTime, { time: showTime(start) });
    };
    const text = () => lost.map(sentence).join(" ");
    this.notice = { address: location.search, text, plan, nearest };
  }

  /** A press during another action is ignored. @param {() => Promise<unknown>} action */
  async #alone(action) {
    if (this.isBusy) return;
    this.isBusy = true;
    try {
      await action();
    } finally {
      this.isBusy = false;
      this.onChange();
    }
  }
}
