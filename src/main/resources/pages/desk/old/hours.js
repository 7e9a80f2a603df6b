import { all, get, post, send } from "../../kit/api.js";
import { ask, button, dialog, h, table } from "../../old/dom.js";
import { form } from "../../old/form.js";
import { instantOf, showDate, showTime } from "../../kit/time.js";
import { showName } from "../../old/words.js";
import { announce } from "./records.js";

const WEEK = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/** Who works in this shop, and when. @param {OldDesk} desk */
export async function hours(desk) {
  /** @param {Named} stylist */
  const pathOf = (stylist) => `/v1/shops/${desk.shop.id}/stylists/${stylist.id}`;
  const schedules = await Promise.all(
    desk.stylists.map((stylist) => get(`${pathOf(stylist)}/schedule`)),
  );

  /** Dates with hours of their own, and breaks on only some days, stay as they are. @param {Named} stylist @param {Json} schedule */
  function edit(stylist, schedule) {
    /** @type {(Stretch & {days?: string[]})[]} */
    const breaks = schedule.breaks ?? [];
    const daily = breaks.filter(({ days }) => (days?.length ?? 7) === 7);
    const fields = [
      ...WEEK.map((name) => ({ name, label: showName(name) })),
      { name: "breaks", label: "Breaks, every day" },
    ];
    const values = {
      ...Object.fromEntries(WEEK.map((day) => [day, written(schedule.weekly[day])])),
      breaks: written(daily),
    };
    dialog(`Hours of ${stylist.name}`, (close) => [
      h("small", {}, "Such as 09:00-12:00, 13:00-17:00. Leave a day off empty."),
      form(fields, values, "Save", async (typed) => {
        const saved = await send("PUT", `${pathOf(stylist)}/schedule`, {
          weekly: Object.fromEntries(WEEK.map((day) => [day, read(typed[day])])),
          breaks: [
            ...breaks.filter((one) => !daily.includes(one)),
            ...read(typed.breaks).map((one, place) => ({
              ...one,
              days: WEEK,
              label: daily[place]?.label ?? "Break",
            })),
          ],
          overrides: schedule.overrides,
        });
        close();
        announce(saved);
        await desk.reload();
      }),
    ]);
  }

  /** @param {Named} stylist */
  async function timeOff(stylist) {
    const path = `${pathOf(stylist)}/blocks`;
    const blocks = await all(path);
    const fields = [
      { name: "start", label: "From", type: "datetime-local", required: true },
      { name: "end", label: "Until", type: "datetime-local", required: true },
      { name: "reason", label: "Reason" },
    ];
    dialog(`Time off for ${stylist.name}`, (close) => [
      table(
        ["From", "Until", "Reason", "Actions"],
        blocks.map((one) => [
          ...[one.start, one.end].map((time) => `${showDate(time)}, ${showTime(time)}`),
          one.reason,
          button("Delete", () => send("DELETE", `${path}/${one.id}`).then(close)),
        ]),
        "None is planned.",
      ),
      form(fields, {}, "Add", async (values) => {
        const [start, end] = [values.start, values.end].map((time) =>
          instantOf(time.slice(0, 10), time.slice(11, 16), desk.shop.timeZone),
        );
        const saved = await post(path, { start, end, reason: values.reason });
        close();
        announce(saved);
      }),
    ]);
  }

  /** @param {Named} stylist */
  async function remove(stylist) {
    if (await ask(`Take ${stylist.name} out of this shop?`, "Take them out"))
      await send("DELETE", `${pathOf(stylist)}/schedule`).then(desk.reload);
  }

  async function add() {
    /** @type {Named[]} */
    const others = (await all("/v1/stylists")).filter(
      ({ id }) => !desk.stylists.some((here) => here.id === id),
    );
    const weekly = Object.fromEntries(WEEK.slice(0, 5).map((day) => [day, read("09:00-17:00")]));
    dialog("Add a stylist to this shop", (close) =>
      others.length === 0
        ? h("p", {}, "Every stylist works here already. An owner can add more under Stylists.")
        : form(
            [{ name: "id", label: "Stylist", type: "select", options: others }],
            {},
            "Next",
            ({ id }) => {
              close();
              edit(others.find((one) => one.id === id) ?? others[0], { weekly });
            },
          ),
    );
  }

  const rows = desk.stylists.map((stylist, place) => [
    stylist.name,
    ...WEEK.map((day) => written(schedules[place].weekly[day]) || "Off"),
    h(
      "div",
      { class: "row" },
      button("Edit", () => edit(stylist, schedules[place])),
      button("Time off", () => timeOff(stylist)),
      button("Remove", () => remove(stylist)),
    ),
  ]);
  return [
    h(
      "div",
      { class: "spread wrap" },
      h("h1", {}, "Hours"),
      button("Add a stylist", add, { class: "primary" }),
    ),
    h(
      "div",
      { class: "card" },
      table(
        ["Stylist", ...WEEK.map((day) => showName(day.slice(0, 3))), "Actions"],
        rows,
        "No one works here yet.",
      ),
    ),
  ];
}

/** @param {Stretch[]} [stretches] */
function written(stretches = []) {
  return stretches.map(({ start, end }) => `${start}-${end}`).join(", ");
}

/** @param {string | null} text @returns {Stretch[]} */
function read(text) {
  return (text?.split(",") ?? []).map((part) => {
    const found = /^\s*(\d\d?:\d\d)\s*[-–]\s*(\d\d?:\d\d)\s*$/.exec(part);
    if (!found) throw new Error(`“${part.trim()}” must be written like 09:00-17:00.`);
    return { start: found[1].padStart(5, "0"), end: found[2].padStart(5, "0") };
  });
}
