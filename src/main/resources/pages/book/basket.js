import { Problem, post, refused, send } from "../kit/api.js";
import { button, fill, h, toast } from "../old/dom.js";
import { showStretch, showTime } from "../kit/time.js";
import { namesOf, showMoney } from "../old/words.js";

/** A time that could not be held again, and why. @typedef {{choice: Json, start: string, why: unknown}} Lost */

/** The holds of one order, and the time that is left to book them. */
export class Basket {
  element = h("div", { class: "stack" });
  #countdown = h("p", { class: "countdown", role: "timer" });
  /** @type {{choice: Json, hold: Appointment}[]} */
  #items = [];
  /** @type {string | undefined} */
  #orderId;
  #deadline = 0;
  #shop;
  #services;
  #onRemoved;

  /** @param {ShopFront} shop @param {Service[]} services @param {() => unknown} onRemoved */
  constructor(shop, services, onRemoved) {
    this.#shop = shop;
    this.#services = services;
    this.#onRemoved = onRemoved;
    setInterval(() => this.#tick(), 1000);
  }

  isEmpty() {
    return this.#items.length === 0;
  }

  /** @param {Json} choice @param {string} start */
  async add(choice, start) {
    try {
      await this.#hold(choice, start);
    } catch (failure) {
      if (!refused(failure, 404, 410) || !this.#orderId) throw failure;
      const lost = await this.#renew();
      if (lost)
        toast(
          `Your hold on ${showTime(lost.start)} ran out, and that time has been taken.`,
          "alert",
        );
      await this.#hold(choice, start);
    }
  }

  /**
   * Holds that have lapsed are taken again first. If someone else has one's time, nothing is booked.
   * @param {Json} details @returns {Promise<{booked: Appointment[]} | {lost: Lost}>}
   */
  async submit(details) {
    if (this.isEmpty()) throw new Error("Choose a time first.");
    const book = () =>
      post(`/v1/public/orders/${this.#orderId}/submit`, {
        ...details,
        holdIds: this.#items.map((item) => item.hold.id),
      });
    let withdrawn = false;
    let order = await book().catch((failure) => {
      withdrawn = isWithdrawn(failure);
      return withdrawn || refused(failure, 410) ? null : Promise.reject(failure);
    });
    if (!order) {
      const lost = await this.#renew();
      if (lost) return { lost };
      if (withdrawn)
        throw new Error(
          "The shop has just changed its schedule. Check who you are booked with, then book again.",
        );
      order = await book();
    }
    this.#items = [];
    return {
      booked: order.appointments.filter((/** @type {Appointment} */ one) => one.trackingUrl),
    };
  }

  /** Gives the times back at once, for whoever comes next. */
  abandon() {
    return Promise.allSettled(
      this.#items.map(({ hold }) => send("DELETE", `/v1/public/holds/${hold.id}`)),
    );
  }

  /** @param {Json} choice @param {string} start */
  async #hold(choice, start) {
    /** @type {Appointment} */
    const hold = await post("/v1/public/holds", {
      ...choice,
      shopId: this.#shop.id,
      start,
      orderId: this.#orderId,
    });
    this.#orderId = hold.orderId;
    // By the server's two times, since this device's clock may be wrong.
    this.#deadline = Date.now() + Date.parse(hold.expiresAt ?? "") - Date.parse(hold.createdAt);
    this.#items.push({ choice, hold });
    this.#draw();
  }

  /** In a new order. It gives one of those that could not be had. */
  async #renew() {
    await this.abandon();
    const wanted = this.#items.splice(0);
    this.#orderId = undefined;
    let lost;
    for (const {
      choice,
      hold: { start },
    } of wanted)
      await this.#hold(choice, start).catch((why) => (lost = { choice, start, why }));
    this.#draw();
    return /** @type {Lost | undefined} */ (lost);
  }

  /** @param {Appointment} hold */
  async #remove(hold) {
    await send("DELETE", `/v1/public/holds/${hold.id}`).catch(
      (failure) => refused(failure, 404, 409, 410) || Promise.reject(failure),
    );
    this.#items = this.#items.filter((item) => item.hold !== hold);
    if (this.isEmpty()) this.#orderId = undefined;
    this.#draw();
    this.#onRemoved();
  }

  #draw() {
    fill(
      this.element,
      h("div", { class: "spread" }, h("h2", {}, "Your booking"), this.#countdown),
      this.#items.map(({ hold }) => {
        const service = namesOf(this.#services, [hold.serviceId]);
        return h(
          "div",
          { class: "spread" },
          h(
            "p",
            {},
            h("b", {}, `${service} · ${showMoney(hold.price, hold.currency)}`),
            h("br"),
            showStretch(hold),
            h("br"),
            namesOf(this.#shop.stylists, hold.stylistIds),
          ),
          button("Remove", () => this.#remove(hold), {
            class: "plain",
            "aria-label": `Remove ${service}`,
          }),
        );
      }),
    );
    this.#tick();
  }

  #tick() {
    const seconds = Math.floor((this.#deadline - Date.now()) / 1000);
    const left = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    fill(
      this.#countdown,
      this.isEmpty() ? "No time chosen" : seconds > 0 ? `Held for ${left}` : "No longer held",
    );
  }
}

/** Whether the shop no longer offers a held time, service, stylist or room. @param {unknown} failure */
export function isWithdrawn(failure) {
  return (
    failure instanceof Problem &&
    (failure.code === "outside_hours" ||
      ["serviceId", "stylistId", "resourceId"].includes(failure.field ?? ""))
  );
}
