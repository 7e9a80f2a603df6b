import { Problem, send } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { openDialog } from "../../kit/dialog.js";
import { html } from "../../kit/html.js";
import { mondayOf } from "../../kit/time.js";
import { showName } from "../../kit/words.js";
import { editInDialog } from "./saving.js";
import { passesMidnight, readHours, writeHours } from "./typed-hours.js";

/** @typedef {import("../../kit/field.js").FieldSpec} FieldSpec */

export const WEEK = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const MOST_WEEKS = 8;

const PATTERN = {
  name: "weekCount",
  label: "Pattern",
  type: "select",
  options: upTo(MOST_WEEKS).map((place) => ({
    id: String(place + 1),
    name: place === 0 ? "The same every week" : `${place + 1} weeks in turn`,
  })),
};
const FIRST_WEEK = {
  name: "rotation.from",
  label: "Week 1 is the week of",
  type: "date",
  required: true,
};
const BREAKS = { name: "breaks", label: "Breaks, every day" };

/**
 * Dates with hours of their own, and breaks on only some days, stay as they are.
 * @param {{name: string, path: string, schedule: Schedule, today: string}} stylist
 */
export function editHours({ name, path, schedule, today }) {
  const { breaks = [], rotation } = schedule;
  const weeks = rotation?.weeks ?? [schedule.weekly];
  const daily = breaks.filter(({ days }) => days.length === WEEK.length);
  const others = breaks.filter((one) => !daily.includes(one));
  const stored = [...weeks.flatMap((week) => WEEK.flatMap((day) => week[day] ?? [])), ...daily];
  // A week that is added begins as a copy of the first.
  const shown = upTo(MOST_WEEKS).flatMap((place) =>
    WEEK.map((day) => [fieldOf(place, day), writeHours((weeks[place] ?? weeks[0])[day])]),
  );

  /** @param {Json} typed */
  async function save(typed) {
    const count = Number(typed.weekCount);
    const hours = await settle([...dayFields(count), BREAKS], typed, stored);
    if (!hours) return undefined;
    const weeks = upTo(count).map((place) =>
      Object.fromEntries(WEEK.map((day) => [day, hours[fieldOf(place, day)]])),
    );
    return send("PUT", `${path}/schedule`, {
      ...(count === 1
        ? { weekly: weeks[0] }
        : { rotation: { from: mondayOf(typed[FIRST_WEEK.name]), weeks } }),
      breaks: [
        ...others,
        ...hours.breaks.map((one, place) => ({
          ...one,
          days: WEEK,
          label: daily[place]?.label ?? "Break",
        })),
      ],
      overrides: schedule.overrides,
    });
  }

  return editInDialog(`Hours of ${name}`, {
    wide: true,
    note: [
      "Such as 09:00-17:00, or 9am-12pm, 1pm-5pm. Leave a day off empty.",
      others.length > 0 && ` These breaks on some days stay as they are: ${writeHours(others)}.`,
    ],
    fields: ({ weekCount }) => [
      PATTERN,
      ...(weekCount === "1" ? [] : [FIRST_WEEK]),
      BREAKS,
      ...dayFields(Number(weekCount)),
    ],
    values: {
      ...Object.fromEntries(shown),
      weekCount: String(weeks.length),
      [FIRST_WEEK.name]: rotation?.from ?? mondayOf(today),
      breaks: writeHours(daily),
    },
    save,
  });
}

/** @param {number} weekCount @returns {FieldSpec[]} */
function dayFields(weekCount) {
  return upTo(weekCount).flatMap((place) =>
    WEEK.map((day) => ({
      name: fieldOf(place, day),
      label: showName(day) + (weekCount > 1 ? `, week ${place + 1}` : ""),
      heading: day !== WEEK[0] ? undefined : weekCount > 1 ? `Week ${place + 1}` : "Every week",
    })),
  );
}

/**
 * Reads the hours in each field, and asks once about each new stretch that falls at night.
 * @param {FieldSpec[]} fields @param {Json} typed @param {Stretch[]} stored
 * @returns {Promise<Record<string, Stretch[]> | undefined>} undefined if a question is dismissed
 */
async function settle(fields, typed, stored) {
  const read = fields.map(({ name, label }) => {
    const parts = readHours(typed[name]);
    if (parts) return { name, label, parts };
    throw new Problem(400, { field: name, detail: "Write the hours like 09:00-17:00." });
  });
  const meanings = new Map(stored.map((stretch) => [writeHours([stretch]), stretch]));
  for (const { label, parts } of read)
    for (const part of parts) {
      if (meanings.has(part.text)) continue;
      const meant = part.isAtNight ? await askWhatIsMeant(label, part) : part.literal;
      if (!meant) return undefined;
      meanings.set(part.text, meant);
    }
  /** @param {{text: string}} part */
  const meaningOf = ({ text }) => {
    const { start, end } = /** @type {Stretch} */ (meanings.get(text));
    return { start, end };
  };
  return Object.fromEntries(read.map(({ name, parts }) => [name, parts.map(meaningOf)]));
}

/**
 * @param {string} label @param {import("./typed-hours.js").TypedHours} typed
 * @returns {Promise<Stretch | undefined>}
 */
function askWhatIsMeant(label, { text, literal, daytime }) {
  const night = `${literal.start} to ${literal.end}${passesMidnight(literal) ? " the next day" : ""}`;
  return openDialog(
    "Is this at night?",
    (close) => html`
      <p>${label}: “${text}” reads as ${night}.</p>
      <div class="row">
        ${
          daytime &&
          html`<${Button} class="primary" action=${() => close(daytime)}>
            No, ${daytime.start} to ${daytime.end}
          <//>`
        }
        <${Button} action=${() => close(literal)}>Yes, ${night}<//>
        <${Button} action=${() => close()}>Go back<//>
      </div>
    `,
  );
}

/** @param {number} place @param {string} day */
function fieldOf(place, day) {
  return `week${place + 1}.${day}`;
}

/** From 0, without the count itself. @param {number} count */
function upTo(count) {
  return [...Array(count).keys()];
}
