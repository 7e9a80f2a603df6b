import { post } from "../kit/api.js";
import { dialog, h, toast } from "../old/dom.js";
import { CONTACT, form } from "../old/form.js";
import { addDays, instantOf, showDate } from "../kit/time.js";

/** @param {ShopFront} shop @param {Json} choice @param {string} date */
export function joinWaitlist(shop, choice, date) {
  const [from, to] = [date, addDays(date, 1)].map((day) => instantOf(day, "00:00", shop.timeZone));
  dialog(`Wait for ${showDate(date)}`, (close) => [
    h("p", {}, "If a time comes free, it is kept for you and you get a link to accept it."),
    form(CONTACT, {}, "Join", async (customer) => {
      await post("/v1/public/waitlist", { ...choice, shopId: shop.id, from, to, customer });
      close();
      toast("You are on the waitlist.");
    }),
  ]);
}
