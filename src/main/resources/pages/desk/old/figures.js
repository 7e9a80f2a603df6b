import { get } from "../../kit/api.js";
import { fill, h, messageOf, table, toast } from "../../old/dom.js";
import { select } from "../../old/form.js";
import { addDays, showDate, today } from "../../kit/time.js";
import { showMoney } from "../../old/words.js";

/** @typedef {{title: string, about: string, of: (days: DayFigures[]) => number, show: (value: number) => string, full?: number}} Measure */

const PERIODS = [
  { id: "-6", name: "Last 7 days" },
  { id: "-29", name: "Last 30 days" },
  { id: "13", name: "Next 14 days" },
];

/** @param {OldDesk} desk */
export async function figures({ shop }) {
  /** @type {Measure[]} */
  const measures = [
    {
      title: "Utilisation",
      about: "Booked time, of the stylists’ working time",
      full: 1,
      of: (days) => sum(days, "bookedMinutes") / (sum(days, "workingMinutes") || Infinity),
      show: (share) => share.toLocaleString([], { style: "percent" }),
    },
    {
      title: "Revenue",
      about: "Appointments that are done or paid",
      of: (days) => sum(days, "revenue"),
      show: (amount) => showMoney(amount, shop.currency),
    },
    {
      title: "No-shows",
      about: "Customers who did not come",
      of: (days) => sum(days, "noShows"),
      show: String,
    },
  ];
  const body = h("div", { class: "stack" });
  const period = select(PERIODS, "-29", {
    "aria-label": "Period",
    onchange: () => load().catch((failure) => toast(messageOf(failure), "alert")),
  });

  async function load() {
    const [from, to] = [
      today(shop.timeZone),
      addDays(today(shop.timeZone), Number(period.value)),
    ].sort();
    /** @type {{days: DayFigures[]}} */
    const { days } = await get(`/v1/shops/${shop.id}/figures`, { from, to });
    const rows = days.map((day) => [
      showDate(day.date),
      day.appointments,
      ...measures.map(({ of, show }) => show(of([day]))),
    ]);
    fill(
      body,
      h(
        "div",
        { class: "charts" },
        measures.map((measure) => chart(measure, days)),
      ),
      h(
        "details",
        { class: "card" },
        h("summary", {}, "As a table"),
        table(["Date", "Appointments", ...measures.map(({ title }) => title)], rows, ""),
      ),
    );
  }

  await load();
  return [h("div", { class: "spread wrap" }, h("h1", {}, "Figures"), period), body];
}

/** @param {Measure} measure @param {DayFigures[]} days */
function chart({ title, about, of, show, full }, days) {
  const top = Math.max(full ?? 1, ...days.map((day) => of([day])));
  return h(
    "section",
    { class: "card" },
    h("div", {}, h("h2", {}, title), h("small", {}, about)),
    h("p", { class: "total" }, show(of(days))),
    h(
      "div",
      {},
      h("small", {}, show(top)),
      h(
        "div",
        { class: "bars", role: "img", "aria-label": `${title} for each day` },
        days.map((day) =>
          h("div", {
            "--share": of([day]) / top,
            title: `${showDate(day.date)}: ${show(of([day]))}`,
          }),
        ),
      ),
      h(
        "div",
        { class: "spread" },
        [days[0], days[days.length - 1]].map((day) => h("small", {}, showDate(day.date))),
      ),
    ),
  );
}

/** @param {DayFigures[]} days @param {keyof DayFigures} field */
function sum(days, field) {
  return days.reduce((total, day) => total + Number(day[field]), 0);
}
