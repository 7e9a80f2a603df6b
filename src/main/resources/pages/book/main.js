import { all, credentials, get, refused } from "../kit/api.js";
import { bookingCard } from "../old/booking.js";
import { button, fill, h, main, run } from "../old/dom.js";
import { CONTACT, form, questions } from "../old/form.js";
import { trackingApiOf } from "../old/summary.js";
import { showDate, showTime } from "../kit/time.js";
import { Basket, isWithdrawn } from "./basket.js";
import { Chooser } from "./chooser.js";
import { joinWaitlist } from "./waitlist.js";

await run(async () => {
  const { shopId, apiKey, clientId } = await get(
    location.pathname.replace("/book/", "/v1/public/pages/"),
  );
  Object.assign(credentials, { "x-api-key": apiKey, "x-client-id": clientId });
  const api = `/v1/public/shops/${shopId}`;
  const [shop, services] = await Promise.all([get(api), all(`${api}/services`)]);
  document.title = `Book at ${shop.name}`;
  show(shop, services);
}, "This shop does not take bookings here.");

/** @param {ShopFront} shop @param {Service[]} services */
function show(shop, services) {
  const header = h(
    "header",
    {},
    h("h1", {}, shop.name),
    shop.address && h("p", { class: "quiet" }, shop.address),
  );
  if (services.length === 0)
    return fill(
      main,
      header,
      h("p", { class: "card empty" }, "There is nothing to book here yet."),
    );
  const asked = questions(shop.customFields);
  const lost = h("div", { class: "notice", role: "alert", tabindex: -1, hidden: true });
  const basket = new Basket(shop, services, () => {
    if (basket.isEmpty()) choose();
  });
  const chooser = new Chooser(shop, services, take, (choice, date) =>
    joinWaitlist(shop, choice, date),
  );
  const details = form([...CONTACT, ...asked.fields], {}, "Book", submit);
  const another = button("Add another service", choose);
  const checkout = h(
    "div",
    { class: "stack", hidden: true },
    h("section", { class: "card" }, basket.element, h("div", {}, another)),
    h(
      "section",
      { class: "card" },
      h("h2", {}, "Your details"),
      h("small", {}, "An email or a phone number is enough."),
      details,
    ),
  );
  fill(main, header, lost, chooser.element, checkout);
  addEventListener("pagehide", () => basket.abandon());

  function choose() {
    chooser.element.hidden = false;
    another.hidden = true;
    chooser.element.querySelector("input")?.focus();
  }

  /** @param {Json} choice @param {string} start */
  async function take(choice, start) {
    try {
      await basket.add(choice, start);
    } catch (failure) {
      if (refused(failure, 409) && failure.code !== "limit_reached")
        return offerOthers(choice, start, failure);
      throw failure;
    }
    lost.hidden = chooser.element.hidden = true;
    checkout.hidden = another.hidden = false;
    details.querySelector("input")?.focus();
  }

  /** @param {Json} choice @param {string} start @param {unknown} why */
  async function offerOthers(choice, start, why) {
    const nearest = await chooser.nearest(choice, start).catch(() => []);
    choose();
    fill(
      lost,
      h("p", {}, explain(start, why), nearest.length > 0 && " These are the nearest times:"),
      h(
        "div",
        { class: "row" },
        nearest.map((other) =>
          button(`${showDate(other)}, ${showTime(other)}`, () => take(choice, other)),
        ),
      ),
    );
    lost.hidden = false;
    lost.focus();
  }

  /** @param {Json} values */
  async function submit(values) {
    const { name, email, phone } = values;
    const outcome = await basket.submit({
      customer: { name, email, phone },
      customFields: asked.answersIn(values),
    });
    if ("lost" in outcome)
      return offerOthers(outcome.lost.choice, outcome.lost.start, outcome.lost.why);
    chooser.stop();
    const title = h("h2", { tabindex: -1 }, `Thank you, ${name}`);
    fill(
      main,
      header,
      h(
        "section",
        { class: "card done" },
        title,
        h("p", {}, "To see, move or cancel your booking later, keep its link:"),
        outcome.booked.map((one) =>
          h(
            "a",
            { href: one.trackingUrl, target: "_blank" },
            `${showDate(one.start)}, ${showTime(one.start)}`,
          ),
        ),
      ),
    );
    title.focus();
    for (const one of outcome.booked) main.append(await bookingCard(trackingApiOf(one), "h2"));
  }
}

/** Why a time cannot be had, in a customer's words. @param {string} start @param {unknown} why */
function explain(start, why) {
  if (refused(why, 409) && why.code === "outside_hours")
    return `${showTime(start)} is now outside working hours.`;
  if (isWithdrawn(why))
    return `What you chose for ${showTime(start)} is no longer offered. Please choose again.`;
  return `${showTime(start)} is no longer free.`;
}
