import { Button } from "../kit/button.js";
import { html } from "../kit/html.js";
import { showTime } from "../kit/time.js";
import { showMoney } from "../kit/words.js";
import { isAllDay, showZoneAt } from "./format.js";
import { say } from "./language.js";

/** The words for a part of the day, and the hours from and before which it lasts. @type {[string, number, number][]} */
const PARTS = [
  ["page.morning", 0, 12],
  ["page.afternoon", 12, 18],
  ["page.evening", 18, 24],
];

/**
 * One day's free times. With a currency, each shows its price if they differ.
 * @param {object} props
 * @param {(Stretch & {price: string | number})[]} props.openings at least one
 * @param {string} props.zone
 * @param {string} [props.currency]
 * @param {string} [props.chosen] a start
 * @param {(start: string) => unknown} props.onTime
 */
export function Times({ openings, zone, currency, chosen, onTime }) {
  const byStart = new Map(openings.map((opening) => [opening.start, opening]));
  const sorted = [...byStart.values()].sort((a, b) => Date.parse(a.start) - Date.parse(b.start));
  const pricesDiffer = new Set(sorted.map(({ price }) => Number(price))).size > 1;

  /** @param {typeof openings[0]} opening */
  const button = (opening) =>
    html`<${Button}
      key=${opening.start}
      aria-pressed=${opening.start === chosen || null}
      action=${() => onTime(opening.start)}
    >
      ${isAllDay(opening) ? say("page.allDay") : showTime(opening.start)}
      ${currency && pricesDiffer && html`<small>${showMoney(opening.price, currency)}</small>`}
    <//>`;

  if (sorted.every(isAllDay)) return html`<div class="starts">${sorted.map(button)}</div>`;
  return html`
    ${PARTS.map(([part, from, before]) => {
      const within = sorted.filter(({ start }) => {
        const hour = Number(start.slice(11, 13));
        return hour >= from && hour < before;
      });
      return (
        within.length > 0 &&
        html`<div key=${part} class="starts" role="group" aria-label=${say(part)}>
          <p aria-hidden="true">${say(part)}</p>
          ${within.map(button)}
        </div>`
      );
    })}
    <small>${say("page.zone", { zone: showZoneAt(sorted[0].start, zone) })}</small>
  `;
}
