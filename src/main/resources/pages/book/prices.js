// Shows prices. What a choice costs always comes from the server, as a quote or a hold.
import { html } from "../kit/html.js";
import { showMoney } from "../kit/words.js";
import { say } from "../site/language.js";
import { choosableStylists } from "./menu.js";

/** The lowest price on the menu. @param {PublicService} service @param {PublicShop} shop */
export function listedPrice(service, { currency }) {
  const able = choosableStylists(service);
  const rates = [...(able.length ? able : [service]), ...(service.peakPrices ?? [])];
  const prices = new Set(rates.map(({ price }) => Number(price)));
  const lowest = showMoney(Math.min(...prices), currency);
  const price = service.priceUnit === "hour" ? say("page.price.hourly", { price: lowest }) : lowest;
  return prices.size > 1 ? say("page.price.from", { price }) : price;
}

/** One service's price, without the tax that a shop adds at the end. @param {PriceLine} line @param {PublicShop} shop */
export function linePrice({ price, tax, isFrom }, shop) {
  return showPrice(Number(price) - (shop.taxIncluded ? 0 : Number(tax)), isFrom, shop);
}

/** @param {PriceLine[]} lines @param {"price" | "tax" | "deposit"} part */
export function sumOf(lines, part) {
  return lines.reduce((sum, line) => sum + Number(line[part]), 0);
}

/** @param {{lines: PriceLine[], shop: PublicShop}} props */
export function Total({ lines, shop }) {
  const isFrom = lines.some((line) => line.isFrom);
  /** @param {string} key @param {"price" | "tax" | "deposit"} part */
  const row = (key, part) =>
    (part === "price" || sumOf(lines, part) > 0) &&
    html`<div class="spread ${part}">
      <dt>${say(key)}</dt>
      <dd>${showPrice(sumOf(lines, part), isFrom, shop)}</dd>
    </div>`;
  return html`<dl class="total">
    ${!shop.taxIncluded && row("page.price.tax", "tax")} ${row("page.price.total", "price")}
    ${shop.taxIncluded && row("page.price.taxIncluded", "tax")}
    ${row("page.price.deposit", "deposit")}
  </dl>`;
}

/** @param {number} amount @param {boolean | undefined} isFrom @param {PublicShop} shop */
function showPrice(amount, isFrom, { currency }) {
  const price = showMoney(amount, currency);
  return isFrom ? say("page.price.from", { price }) : price;
}
