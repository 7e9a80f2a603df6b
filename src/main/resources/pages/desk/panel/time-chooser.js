import { Button, IconButton } from "../../kit/button.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { addDays, instantOf, showDate, showTime } from "../../kit/time.js";

const DAYS_TO_LOOK_AHEAD = 28;

/**
 * @typedef {object} When
 * @property {string} date
 * @property {string} time as 14:30, or "" while none is chosen
 * @property {string} [start] of a free time, since a clock's time occurs twice when summer time ends
 */

/** @param {When} when @param {Shop} shop */
export function startOf({ date, time, start }, shop) {
  if (!date || !time) throw new Error("Choose a time.");
  return start ?? instantOf(date, time, shop.timeZone);
}

/** @param {When} when @param {Stretch} stretch */
export function startsAt({ date, time, start }, stretch) {
  return start ? stretch.start === start : stretch.start.slice(0, 16) === `${date}T${time}`;
}

/**
 * A date, its free times, and a field for any other time.
 * @param {object} props
 * @param {When} props.when
 * @param {(when: When) => void} props.onChange
 * @param {import("../../kit/hooks.js").Loaded<Stretch[] | null>} props.free null while there is nothing to look for
 * @param {(from: string, to: string) => Promise<Stretch[]>} props.search
 * @param {boolean} [props.allDay]
 */
export function TimeChooser({ when, onChange, free, search, allDay }) {
  const { date, time } = when;
  /** @param {string} date */
  const turnTo = (date) => onChange({ date, time });

  async function findNextDay() {
    const [first] = await search(addDays(date, 1), addDays(date, DAYS_TO_LOOK_AHEAD));
    if (!first) throw new Error("Nothing is free in the next four weeks.");
    onChange({ date: first.start.slice(0, 10), time: "" });
  }

  /** @param {Stretch[] | null} times */
  function showTimes(times) {
    if (!times) return null;
    if (times.length === 0)
      return html`<div class="no-times spread">
        <span>Nothing is free on ${showDate(date)}.</span>
        <${Button} class="small" action=${findNextDay}>Next free day<//>
      </div>`;
    const isUnlisted = time && !times.some((one) => startsAt(when, one));
    return html`
      <small>
        Free on ${showDate(date, { weekday: "long", day: "numeric", month: "long" })}
        ${isUnlisted && ` (${showTime(`${date}T${time}`)} is not among these)`}
      </small>
      <div class="free-times" role="group" aria-label="Free times">
        ${times.map(
          (one) =>
            html`<${Button}
              key=${one.start}
              aria-pressed=${startsAt(when, one)}
              action=${() => onChange({ date, time: one.start.slice(11, 16), start: one.start })}
            >
              ${allDay ? "All day" : showTime(one.start)}
            <//>`,
        )}
      </div>
    `;
  }

  return html`<div class="time-chooser">
    <div class="date-and-time">
      <label class="field">
        <span>Date</span>
        <input
          type="date"
          required
          value=${date}
          onChange=${(/** @type {Json} */ event) => turnTo(event.target.value)}
        />
      </label>
      <${IconButton}
        icon="left"
        label="A day earlier"
        disabled=${!date}
        action=${() => turnTo(addDays(date, -1))}
      />
      <${IconButton}
        icon="right"
        label="A day later"
        disabled=${!date}
        action=${() => turnTo(addDays(date, 1))}
      />
      <label class="field">
        <span>Time</span>
        <input
          type="time"
          value=${time}
          onInput=${(/** @type {Json} */ event) => onChange({ date, time: event.target.value })}
        />
      </label>
    </div>
    <${WhenLoaded} loaded=${free}>${showTimes}<//>
  </div>`;
}
