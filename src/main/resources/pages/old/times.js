import { button, fill, h } from "./dom.js";
import { addDays, showDate, showTime, showZone, today, weekFrom } from "../kit/time.js";

/** A week of days, and the open times of the chosen one. */
export class TimePicker {
  #days = h("div", { class: "days", role: "group", "aria-label": "Day" });
  #times = h("div", { class: "times", role: "group", "aria-label": "Time" });
  #note = h("div", { role: "status" });
  #calendar = h("input", {
    type: "date",
    "aria-label": "Date",
    onchange: () => this.#calendar.value >= this.#first && this.pick(this.#calendar.value),
  });
  #first;
  #onDay;
  #onTime;
  date = "";

  /** @param {string} zone @param {(date: string) => unknown} onDay @param {(start: string) => unknown} onTime */
  constructor(zone, onDay, onTime) {
    this.#first = this.#calendar.min = today(zone);
    this.#onDay = onDay;
    this.#onTime = onTime;
    this.element = h(
      "div",
      { class: "stack" },
      h(
        "div",
        { class: "spread" },
        button("‹", () => this.pick(addDays(this.date, -7)), { "aria-label": "A week earlier" }),
        this.#calendar,
        button("›", () => this.pick(addDays(this.date, 7)), { "aria-label": "A week later" }),
      ),
      this.#days,
      this.#times,
      this.#note,
      h("small", {}, `Times are in ${showZone(zone)}.`),
    );
  }

  /** @param {string} wanted */
  pick(wanted) {
    const date = wanted < this.#first ? this.#first : wanted;
    this.date = this.#calendar.value = date;
    if (!this.#days.querySelector(`[value="${date}"]`)) {
      const daysIn = (Date.parse(date) - Date.parse(this.#first)) / 86_400_000;
      fill(
        this.#days,
        weekFrom(addDays(date, -(daysIn % 7))).map((day) =>
          button(
            [
              h("small", {}, showDate(day, { weekday: "short" })),
              showDate(day, { day: "numeric" }),
            ],
            () => this.pick(day),
            { value: day },
          ),
        ),
      );
    }
    for (const day of this.#days.querySelectorAll("button"))
      day.ariaPressed = String(day.value === date);
    this.show([], h("p", { class: "empty" }, "Looking for times…"));
    this.#onDay(date);
  }

  /** Buttons that stay are not rebuilt, so none loses the focus. @param {Opening[]} openings @param {Child} whenNone */
  show(openings, whenNone) {
    const starts = [...new Set(openings.map((opening) => opening.start))];
    for (const gone of this.#times.querySelectorAll("button"))
      if (!starts.includes(gone.value)) gone.remove();
    starts.forEach((start, place) => {
      const there = this.#times.children[place];
      if (there?.getAttribute("value") !== start)
        this.#times.insertBefore(
          button(showTime(start), () => this.#onTime(start), { value: start }),
          there ?? null,
        );
    });
    fill(this.#note, starts.length === 0 && whenNone);
  }
}
