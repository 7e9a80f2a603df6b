import { html } from "../kit/html.js";
import { Icon } from "../kit/icon.js";
import { showDate, showTime } from "../kit/time.js";
import { capitalized, showDay, showDistance } from "../site/format.js";
import { say } from "../site/language.js";
import { Phone } from "../site/phone.js";

/** A shop in the finder. @param {{shop: FoundShop}} props */
export function ShopCard({ shop }) {
  const { name, slug, address, phone, distanceMeters, hours = [], nextOpening } = shop;
  return html`<article class="card">
    <div class="spread">
      <h2><a href="/book/${slug}">${name}</a></h2>
      ${distanceMeters != null && html`<span class="badge">${showDistance(distanceMeters)}</span>`}
    </div>
    <ul class="facts">
      ${address && html`<li><${Icon} name="pin" />${address}</li>`}
      ${phone && html`<li><${Icon} name="phone" /><${Phone} number=${phone} /></li>`}
      ${hours.length > 0 && html`<li><${Icon} name="clock" /><${Hours} hours=${hours} /></li>`}
    </ul>
    <div class="spread next">
      <p>
        <small>${say(nextOpening ? "page.find.next" : "page.find.noNext")}</small>
        ${
          nextOpening &&
          html`<b>${capitalized(showDay(nextOpening, shop.timeZone))}, ${showTime(nextOpening)}</b>`
        }
      </p>
      <a
        class="button primary"
        href="/book/${slug}"
        aria-label=${say("page.find.bookAt", { shop: name })}
        >${say("page.book")}</a
      >
    </div>
  </article>`;
}

/** Today's, which open into the week's. @param {{hours: NonNullable<FoundShop["hours"]>}} props */
function Hours({ hours }) {
  return html`<details>
    <summary>
      ${say("page.find.today", { hours: showOpen(hours[0].open) })}<${Icon} name="down" />
    </summary>
    <dl>
      ${hours.map(
        ({ date, open }) =>
          html`<dt>${capitalized(showDate(date, { weekday: "long" }))}</dt>
            <dd>${showOpen(open)}</dd>`,
      )}
    </dl>
  </details>`;
}

/** @param {Stretch[]} open times of day, such as 09:00 */
function showOpen(open) {
  /** @param {string} clock */
  const show = (clock) => showTime(`2000-01-01T${clock}`);
  const stretches = open.map(({ start, end }) => `${show(start)}\u00a0–\u00a0${show(end)}`);
  return stretches.join(", ") || say("page.find.closed");
}
