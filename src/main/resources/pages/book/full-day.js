// What a day with no times points to: the next free day, the waitlist and nearby shops.
import { get } from "../kit/api.js";
import { Button } from "../kit/button.js";
import { useLoad } from "../kit/hooks.js";
import { html } from "../kit/html.js";
import { Icon } from "../kit/icon.js";
import { addDays, showDate, showTime } from "../kit/time.js";
import { timesAt, writeSteps } from "../site/choices.js";
import { showDistance } from "../site/format.js";
import { say } from "../site/language.js";
import { firstFreeDate, freeTimes } from "./openings.js";
import { joinWaitlist } from "./waitlist.js";

const NEARBY_SHOPS = 3;
const NEARBY_METERS = 50_000;

/**
 * @param {object} props
 * @param {import("./flow.js").Flow} props.flow
 * @param {Plan} props.plan
 * @param {string} props.date
 * @param {boolean} [props.isClosed] no time could come free. Undefined while that is not known
 * @param {(date: string) => void} props.onDate
 */
export function FullDay({ flow, plan: { steps }, date, isClosed, onDate }) {
  const { shop } = flow.menu;
  const inputs = [writeSteps(steps), date];
  const next = useLoad(() => firstFreeDate(shop.id, steps, addDays(date, 1)), inputs).data;
  const nearby = useLoad(() => freeNearby(shop, steps, date), inputs).data ?? [];

  return html`
    <div class="no-times">
      <p role="status">
        ${say(isClosed ? "page.time.closed" : "page.noTimes")}
        ${next === null && ` ${say("page.time.noneSoon")}`}
      </p>
      ${
        next &&
        html`<${Button} class="primary" action=${() => onDate(next)}>
          ${say("page.time.nextFree", { date: showDate(next) })}
        <//>`
      }
      ${
        isClosed === false &&
        steps.length === 1 &&
        html`<${Button} action=${() => joinWaitlist(flow, steps[0], date)}>
          ${say("page.waitlist")}
        <//>`
      }
    </div>
    ${nearby.length > 0 && html`<h3>${say("page.time.nearby")}</h3>`}
    ${nearby.map(
      ({ other, start, address }) =>
        html`<a class="button service" href=${address}>
          <span>
            <b>${other.name}</b>
            <span class="terms quiet">
              ${showDistance(other.distanceMeters ?? 0)} · ${showTime(start)}
            </span>
          </span>
          <${Icon} name="right" />
        </a>`,
    )}
  `;
}

/** The nearest shops that have these services on a date, with anyone. @param {PublicShop} shop @param {Choice[]} steps @param {string} date */
async function freeNearby(shop, steps, date) {
  if (shop.latitude == null) return [];
  /** @type {ListPage<FoundShop>} */
  const { items } = await get("/v1/public/shops", {
    near: `${shop.latitude},${shop.longitude}`,
    limit: NEARBY_SHOPS + 1,
  });
  const withAnyone = steps.map((step) => ({ ...step, stylistId: undefined }));
  const asked = items
    .filter(
      ({ id, distanceMeters }) => id !== shop.id && (distanceMeters ?? Infinity) < NEARBY_METERS,
    )
    .map(async (other) => {
      // A shop that does not offer one of the services refuses the search.
      const [first] = await freeTimes(other.id, withAnyone, date, date).catch(() => []);
      const address = timesAt(other.slug, withAnyone, date);
      return first ? [{ other, start: first.start, address }] : [];
    });
  return (await Promise.all(asked)).flat();
}
