import { credentials, get, withQuery } from "../kit/api.js";
import { button, fill, h } from "../old/dom.js";
import { follow } from "../kit/live.js";
import { addDays, today } from "../kit/time.js";
import { TimePicker } from "../old/times.js";
import { showMoney } from "../old/words.js";

/** A service, a stylist, a day, and that day's times as they come and go. */
export class Chooser {
  #stylists = h("fieldset", { class: "card chips" });
  #when = h("section", { class: "card", hidden: true });
  #stream = new AbortController();
  /** @type {Json} */
  #choice = {};
  #shop;
  #picker;
  #onWait;

  /**
   * @param {ShopFront} shop @param {Service[]} services
   * @param {(choice: Json, start: string) => unknown} onTime @param {(choice: Json, date: string) => unknown} onWait
   */
  constructor(shop, services, onTime, onWait) {
    this.#shop = shop;
    this.#onWait = onWait;
    this.#picker = new TimePicker(
      shop.timeZone,
      (date) => this.#watch(date),
      (start) => onTime(this.#choice, start),
    );
    this.#stylists.hidden = true;
    fill(this.#when, h("h2", {}, "When"), this.#picker.element);
    const menu = services.map((service) =>
      h(
        "label",
        { class: "option" },
        h("input", { type: "radio", name: "service", onchange: () => this.#pickService(service) }),
        h(
          "span",
          {},
          service.name,
          h("small", {}, service.allDay ? "All day" : `${service.durationMinutes} min`),
        ),
        h(
          "b",
          {},
          showMoney(service.price, shop.currency),
          service.priceUnit === "hour" && " an hour",
        ),
      ),
    );
    this.element = h(
      "div",
      { class: "stack" },
      h("fieldset", { class: "card" }, h("legend", {}, "Service"), menu),
      this.#stylists,
      this.#when,
    );
  }

  stop() {
    this.#stream.abort();
  }

  /** Three open starts, in order. @param {Json} choice @param {string} start @returns {Promise<string[]>} */
  async nearest(choice, start) {
    const from = start.slice(0, 10);
    /** @type {{slots: Opening[]}} */
    const { slots } = await get(`/v1/public/shops/${this.#shop.id}/availability`, {
      ...choice,
      from,
      to: addDays(from, 6),
    });
    /** @param {string} other */
    const distance = (other) => Math.abs(Date.parse(other) - Date.parse(start));
    return slots
      .map((slot) => slot.start)
      .sort((one, other) => distance(one) - distance(other))
      .slice(0, 3)
      .sort();
  }

  /** @param {Service} service */
  #pickService(service) {
    const able = this.#shop.stylists.filter((stylist) => service.stylistIds.includes(stylist.id));
    const choosable = !["all", "none"].includes(service.assignment);
    /** @type {{id?: string, name: string}[]} */
    const options = !choosable
      ? []
      : service.assignment === "choice"
        ? able
        : [{ name: "Anyone" }, ...able];
    /** @param {string | undefined} stylistId */
    const pick = (stylistId) => {
      this.#choice = { serviceId: service.id, stylistId };
      if (this.#picker.date) this.#picker.pick(this.#picker.date);
      else this.#jump(today(this.#shop.timeZone));
    };
    fill(
      this.#stylists,
      h("legend", {}, "With"),
      options.map(({ id, name }, place) =>
        h(
          "label",
          { class: "option" },
          h("input", {
            type: "radio",
            name: "stylist",
            checked: place === 0,
            onchange: () => pick(id),
          }),
          name,
        ),
      ),
    );
    this.#stylists.hidden = options.length === 0;
    this.#when.hidden = false;
    pick(options[0]?.id);
  }

  /** To the first day with an open time, if the next month has one. @param {string} from */
  async #jump(from) {
    const before = this.#picker.date;
    const query = { ...this.#choice, shopIds: this.#shop.id, from, to: addDays(from, 30) };
    const found = await get("/v1/public/availability/earliest", query).catch(() => null);
    if (this.#picker.date === before)
      this.#picker.pick(found?.slots[0]?.start.slice(0, 10) ?? from);
  }

  /** @param {string} date */
  #watch(date) {
    this.stop();
    this.#stream = new AbortController();
    const query = {
      ...this.#choice,
      apiKey: credentials["x-api-key"],
      clientId: credentials["x-client-id"],
    };
    const full = h(
      "div",
      { class: "empty" },
      h("p", {}, "No times on this day."),
      h(
        "div",
        { class: "row" },
        button("Next free day", () => this.#jump(addDays(date, 1))),
        button("Join the waitlist", () => this.#onWait(this.#choice, date)),
      ),
    );
    follow(
      withQuery(`/v1/public/shops/${this.#shop.id}/days/${date}/stream`, query),
      this.#stream.signal,
      {
        day: ({ slots }) => this.#picker.show(slots, full),
        error: () =>
          this.#picker.show(
            [],
            h("p", { class: "empty" }, "The times cannot be loaded. Trying again…"),
          ),
      },
    );
  }
}
