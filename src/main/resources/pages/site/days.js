import { IconButton } from "../kit/button.js";
import { classes, html } from "../kit/html.js";
import { Icon } from "../kit/icon.js";
import { addDays, showDate, today, weekFrom } from "../kit/time.js";
import { capitalized, showLongDate } from "./format.js";
import { say } from "./language.js";
import { attempt } from "./memory.js";

/** The seven dates that are shown with this one. The first week begins today. @param {string} date @param {string} zone */
export function weekAround(date, zone) {
  const daysAhead = (Date.parse(date) - Date.parse(today(zone))) / 86_400_000;
  return weekFrom(addDays(date, -(daysAhead % 7)));
}

/**
 * A week of days to choose from, and a calendar for the rest.
 * @param {object} props
 * @param {string} props.zone
 * @param {string} props.date
 * @param {string} [props.last] the last date that can be booked
 * @param {Stretch[]} [props.openings] the week's. A day with none is dimmed
 * @param {(date: string) => unknown} props.onDate
 */
export function Days({ zone, date, last, openings, onDate }) {
  const first = today(zone);
  const week = weekAround(date, zone);
  /** @param {string} day */
  const isBookable = (day) => day >= first && !(last && day > last);
  /** @param {string} day */
  const isFull = (day) => openings?.every(({ start }) => !start.startsWith(day));

  return html`
    <div class="spread">
      <div class="month">
        <b>${capitalized(showDate(date, { month: "long", year: "numeric" }))}</b>
        <${Icon} name="down" />
        <input
          type="date"
          data-no-autofocus
          aria-label=${say("page.date")}
          min=${first}
          max=${last}
          value=${date}
          onClick=${(/** @type {Json} */ { target }) => attempt(() => target.showPicker())}
          onChange=${(/** @type {Json} */ { target }) =>
            isBookable(target.value) && onDate(target.value)}
        />
      </div>
      <div class="row">
        <${IconButton}
          icon="left"
          label=${say("page.weekEarlier")}
          disabled=${week[0] <= first}
          action=${() => onDate(addDays(week[0], -7))}
        />
        <${IconButton}
          icon="right"
          label=${say("page.weekLater")}
          disabled=${!isBookable(addDays(week[0], 7))}
          action=${() => onDate(addDays(week[0], 7))}
        />
      </div>
    </div>
    <div class="week" role="group" aria-label=${say("page.day")}>
      ${week.map(
        (day) =>
          html`<button
            key=${day}
            type="button"
            class=${classes(isFull(day) && "full")}
            title=${showLongDate(day)}
            aria-pressed=${day === date}
            aria-description=${isFull(day) ? say("page.noTimes") : null}
            disabled=${!isBookable(day)}
            onClick=${() => onDate(day)}
          >
            <small>${showDate(day, { weekday: "short" })}</small> <b>${Number(day.slice(8))}</b>
          </button>`,
      )}
    </div>
  `;
}
