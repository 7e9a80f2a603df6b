import { all, get } from "../../kit/api.js";
import { button, fill, h } from "../../old/dom.js";
import { select } from "../../old/form.js";
import { follow } from "../../kit/live.js";
import { addDays, mondayOf, showDate, showZone, today, weekFrom } from "../../kit/time.js";
import { Grid } from "./grid.js";
import { newBooking } from "./new-booking.js";

const SHOWN = "reserved,requested,confirmed,completed,no_show";

/** A day of everyone, or a week of one. @param {OldDesk} desk */
export async function calendar(desk) {
  const { shop, me } = desk;
  const members = [...desk.stylists, ...desk.resources].filter(
    ({ id }) => me.role !== "stylist" || id === me.stylistId,
  );
  if (members.length === 0)
    return [
      h("h1", {}, "Calendar"),
      h("p", { class: "card empty" }, "No one works here yet. Add a stylist, and give them hours."),
    ];

  const grid = new Grid(desk);
  const title = h("h1");
  const picker = h("input", {
    type: "date",
    "aria-label": "Date",
    onchange: () => picker.value && go(picker.value),
  });
  const scope = select(
    [
      { id: "", name: "Day: everyone" },
      ...members.map(({ id, name }) => ({ id, name: `Week: ${name}` })),
    ],
    "",
    { "aria-label": "View", onchange: () => go(date) },
  );
  let date = today(shop.timeZone);
  let stream = new AbortController();
  /** @type {DaySheet[]} */
  let sheets = [];
  /** @type {Appointment[]} */
  let appointments = [];

  function draw() {
    grid.draw(
      sheets.flatMap((sheet) =>
        members
          .filter(({ id }) => [id, ""].includes(scope.value))
          .flatMap(({ id, name }) => {
            const hours = [...sheet.stylists, ...sheet.resources].find(
              (column) => column.id === id,
            );
            const own = appointments.filter((one) =>
              [...one.stylistIds, ...one.resourceIds].includes(id),
            );
            return hours
              ? {
                  title: scope.value ? showDate(sheet.date) : name,
                  date: sheet.date,
                  hours,
                  appointments: own,
                }
              : [];
          }),
      ),
    );
  }

  async function load() {
    const { signal } = stream;
    const dates = scope.value ? weekFrom(mondayOf(date)) : [date];
    const read = await Promise.all([
      Promise.all(dates.map((day) => get(`/v1/shops/${shop.id}/days/${day}`))),
      // From the day before, since one may run past midnight.
      all("/v1/appointments", {
        shopId: shop.id,
        from: addDays(dates[0], -1),
        to: dates.at(-1),
        status: SHOWN,
      }),
    ]);
    if (signal.aborted) return;
    [sheets, appointments] = read;
    draw();
  }

  /** @param {string} day */
  async function go(day) {
    stream.abort();
    stream = new AbortController();
    const signal = AbortSignal.any([stream.signal, desk.signal]);
    date = picker.value = day;
    fill(
      title,
      scope.value
        ? `Week of ${showDate(mondayOf(day))}`
        : showDate(day, { weekday: "long", day: "numeric", month: "long" }),
    );
    await load();
    // Holds make no events, so they come from the stream of the day.
    follow(`/v1/shops/${shop.id}/days/${day}/stream`, signal, {
      day(/** @type {DaySheet} */ sheet) {
        sheets = sheets.map((old) => (old.date === sheet.date ? sheet : old));
        draw();
      },
    });
  }

  /** @param {number} direction */
  const step = (direction) => go(addDays(date, direction * (scope.value ? 7 : 1)));
  desk.onChange(load);
  await go(date);
  return [
    h(
      "div",
      { class: "spread wrap" },
      h("div", {}, title, h("small", {}, showZone(shop.timeZone))),
      h(
        "div",
        { class: "row" },
        button("‹", () => step(-1), { "aria-label": "Earlier" }),
        picker,
        button("›", () => step(1), { "aria-label": "Later" }),
        button("Today", () => go(today(shop.timeZone))),
        scope,
        button("New booking", () => newBooking(desk, { date, with: scope.value }), {
          class: "primary",
        }),
      ),
    ),
    grid.element,
  ];
}
