import { useState } from "preact/hooks";
import { get } from "../../kit/api.js";
import { Select } from "../../kit/field.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { Table } from "../../kit/table.js";
import { addDays, showDate, today } from "../../kit/time.js";
import { showMoney } from "../../kit/words.js";
import { useDesk } from "../context.js";
import { SectionHead } from "./records.js";

/**
 * @typedef {object} Measure
 * @property {string} title
 * @property {string} about
 * @property {(days: DayFigures[]) => number} of
 * @property {(value: number, currency: string) => string} show
 */

/** Each id is the days from today to the period's other end. */
const PERIODS = [
  { id: "-6", name: "Last 7 days" },
  { id: "-29", name: "Last 30 days" },
  { id: "13", name: "Next 14 days" },
];

/** @type {Measure[]} */
const MEASURES = [
  {
    title: "Utilisation",
    about: "Booked time, of the stylists’ working time",
    of: (days) => sum(days, "bookedMinutes") / (sum(days, "workingMinutes") || Infinity),
    show: (share) => share.toLocaleString([], { style: "percent" }),
  },
  {
    title: "Revenue",
    about: "Appointments that are done or paid",
    of: (days) => sum(days, "revenue"),
    show: showMoney,
  },
  {
    title: "No-shows",
    about: "Customers who did not come",
    of: (days) => sum(days, "noShows"),
    show: String,
  },
];

export function Figures() {
  const { shop } = useDesk();
  const [period, setPeriod] = useState("-29");
  const [from, to] = [today(shop.timeZone), addDays(today(shop.timeZone), Number(period))].sort();
  const loaded = useLoad(() => get(`/v1/shops/${shop.id}/figures`, { from, to }), [from, to]);
  /** @type {import("../../kit/table.js").Column<DayFigures>[]} */
  const columns = [
    { title: "Date", cell: (day) => showDate(day.date) },
    { title: "Appointments", isNumber: true, cell: (day) => day.appointments },
    ...MEASURES.map(({ title, of, show }) => ({
      title,
      isNumber: true,
      cell: (/** @type {DayFigures} */ day) => show(of([day]), shop.currency),
    })),
  ];
  return html`<${SectionHead} title="Figures">
      <${Select}
        label="Period"
        hideLabel
        options=${PERIODS}
        value=${period}
        onChange=${setPeriod}
      />
    <//>
    <${WhenLoaded} loaded=${loaded}>
      ${(/** @type {{days: DayFigures[]}} */ { days }) =>
        html`<div class="charts">
            ${MEASURES.map((measure) => html`<${Chart} measure=${measure} days=${days} />`)}
          </div>
          <details class="card">
            <summary>As a table</summary>
            <${Table} columns=${columns} rows=${days} whenEmpty="" />
          </details>`}
    <//>`;
}

/** @param {{measure: Measure, days: DayFigures[]}} props */
function Chart({ measure: { title, about, of, show }, days }) {
  const { currency } = useDesk().shop;
  const top = Math.max(1, ...days.map((day) => of([day])));
  /** @param {DayFigures} day */
  const bar = (day) =>
    html`<div
      style=${{ "--share": of([day]) / top }}
      title="${showDate(day.date)}: ${show(of([day]), currency)}"
    />`;
  return html`<section class="card">
    <div>
      <h2>${title}</h2>
      <small>${about}</small>
    </div>
    <p class="total">${show(of(days), currency)}</p>
    <div>
      <small>${show(top, currency)}</small>
      <div class="bars" role="img" aria-label="${title} for each day">${days.map(bar)}</div>
      <div class="spread">
        <small>${showDate(days[0].date)}</small>
        <small>${showDate(days[days.length - 1].date)}</small>
      </div>
    </div>
  </section>`;
}

/** @param {DayFigures[]} days @param {keyof DayFigures} field */
function sum(days, field) {
  return days.reduce((total, day) => total + Number(day[field]), 0);
}
