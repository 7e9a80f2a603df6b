import { fill, h, messageOf, toast } from "../../old/dom.js";
import { clockOf, minuteOf, onClock, showTime } from "../../kit/time.js";
import { namesOf, showName } from "../../old/words.js";
import { move, openAppointment } from "./appointment.js";
import { newBooking } from "./new-booking.js";

/** @typedef {{title: string, date: string, hours: DayColumn, appointments: Appointment[]}} Column */

const DAY = 24 * 60;

/** Columns of time. A click books or opens, and a drag moves. */
export class Grid {
  element = h("div", { class: "grid", role: "region", "aria-label": "Calendar", tabindex: 0 });
  #desk;
  #first = 0;
  #last = DAY;
  /** @type {Appointment | undefined} */
  #dragged;
  #grabbedAt = 0;
  /** @type {Column[]} */
  #columns = [];
  #ghost = h("div", { class: "stretch ghost" });

  /** @param {OldDesk} desk */
  constructor(desk) {
    this.#desk = desk;
  }

  /** Not during a drag, which would lose its element. @param {Column[]} columns */
  draw(columns) {
    this.#columns = columns;
    if (this.#dragged) return;
    const used = columns
      .flatMap(({ date, hours, appointments }) =>
        [...hours.shifts, ...appointments]
          .map((one) => spanOn(date, one))
          .filter(([from, to]) => from < to),
      )
      .flat();
    this.#first = Math.floor(Math.min(9 * 60, ...used) / 60) * 60;
    this.#last = Math.ceil(Math.max(17 * 60, ...used) / 60) * 60;
    const focused = this.element.querySelector(":focus")?.getAttribute("value");
    const marks = Array.from({ length: (this.#last - this.#first) / 60 }, (_, hour) =>
      h("small", {}, showTime(`2000-01-01T${clockOf(this.#first + hour * 60)}`)),
    );
    this.element.style.setProperty("--minutes", String(this.#last - this.#first));
    fill(
      this.element,
      h("div", { class: "ruler" }, h("div", { class: "head" }), marks),
      columns.map((column) =>
        h(
          "div",
          { class: "column" },
          h("h2", { class: "head" }, column.title),
          this.#track(column),
        ),
      ),
    );
    /** @type {HTMLElement | null} */ (this.element.querySelector(`[value="${focused}"]`))?.focus();
  }

  /** @param {Column} column */
  #track({ date, hours, appointments }) {
    /** @param {string} kind @param {Stretch[]} stretches @param {string} [label] */
    const shade = (kind, stretches, label) =>
      stretches
        .filter((one) => isOn(date, one))
        .map((one) =>
          h(
            "div",
            { class: `stretch ${kind}`, ...this.#place(...spanOn(date, one)) },
            one.label ?? label,
          ),
        );
    const now = minuteOf(onClock(Date.now(), this.#desk.shop.timeZone), date);
    const track = h(
      "div",
      { class: "timeline" },
      shade("shift", hours.shifts),
      shade("pause", hours.breaks, "Break"),
      shade("pause", hours.blocked, "Blocked"),
      shade("held", hours.held, "Held"),
      now > this.#first &&
        now < this.#last &&
        h("div", { class: "stretch now", ...this.#place(now, now) }),
      inLanes(appointments.filter((one) => isOn(date, one))).map(({ one, lane, lanes }) =>
        this.#card(date, one, lane, lanes),
      ),
    );
    const step = this.#desk.shop.slotMinutes;
    const gridStart = hours.shifts[0] ? minuteOf(hours.shifts[0].start, date) % step : 0;
    /** @param {MouseEvent} event @param {number} [above] pixels */
    const minuteAt = (event, above = 0) => {
      const box = track.getBoundingClientRect();
      const minute =
        this.#first + ((event.clientY - above - box.top) / box.height) * (this.#last - this.#first);
      return Math.max(
        this.#first,
        gridStart + (above ? Math.round : Math.floor)((minute - gridStart) / step) * step,
      );
    };
    track.onclick = (event) => {
      if (!(/** @type {Element} */ (event.target).closest("button")))
        newBooking(this.#desk, { date, time: clockOf(minuteAt(event)), with: hours.id });
    };
    track.ondragover = (event) => {
      if (!this.#dragged) return;
      event.preventDefault();
      const from = minuteAt(event, this.#grabbedAt);
      const place = this.#place(
        from,
        from + (Date.parse(this.#dragged.end) - Date.parse(this.#dragged.start)) / 60_000,
      );
      for (const [name, value] of Object.entries(place))
        this.#ghost.style.setProperty(name, String(value));
      this.#ghost.textContent = showTime(`${date}T${clockOf(from)}`);
      track.append(this.#ghost);
    };
    track.ondrop = (event) => {
      event.preventDefault();
      if (this.#dragged)
        move(this.#desk, this.#dragged, {
          date,
          time: clockOf(minuteAt(event, this.#grabbedAt)),
          with: hours.id,
        }).catch((failure) => toast(messageOf(failure), "alert"));
    };
    return track;
  }

  /** @param {string} date @param {Appointment} one @param {number} lane @param {number} lanes */
  #card(date, one, lane, lanes) {
    const { services } = this.#desk;
    const processing = services.find(({ id }) => id === one.serviceId)?.processing ?? [];
    const marks = [
      one.status !== "confirmed" && showName(one.status),
      one.arrivedAt ? "Arrived" : one.attendanceConfirmedAt && "Coming",
      one.paymentStatus === "paid" && "Paid",
    ];
    return h(
      "button",
      {
        type: "button",
        class: `stretch appointment ${one.status}`,
        value: one.id,
        draggable: String(!["completed", "no_show"].includes(one.status)),
        ...this.#place(...spanOn(date, one)),
        "--lane": lane,
        "--lanes": lanes,
        onclick: () => openAppointment(this.#desk, one),
        ondragstart: (/** @type {DragEvent} */ event) => {
          this.#dragged = one;
          this.#grabbedAt = Math.max(
            1,
            event.clientY -
              /** @type {Element} */ (event.currentTarget).getBoundingClientRect().top,
          );
          event.dataTransfer?.setData("text/plain", one.id);
        },
        ondragend: () => {
          this.#dragged = undefined;
          this.draw(this.#columns);
        },
      },
      h("span", {}, h("b", {}, one.customer?.name ?? "Walk-in"), ` ${showTime(one.start)}`),
      h("span", {}, [namesOf(services, [one.serviceId]), ...marks].filter(Boolean).join(" · ")),
      processing.map(({ afterMinutes, minutes }) =>
        h(
          "span",
          { class: "stretch processing", "--from": afterMinutes, "--length": minutes },
          "Processing",
        ),
      ),
    );
  }

  /** @param {number} from @param {number} to */
  #place(from, to) {
    const start = Math.max(from, this.#first);
    return {
      "--from": start - this.#first,
      "--length": Math.max(0, Math.min(to, this.#last) - start),
    };
  }
}

/** @param {string} date @param {Stretch} stretch @returns {[number, number]} */
function spanOn(date, { start, end }) {
  return [Math.max(0, minuteOf(start, date)), Math.min(DAY, minuteOf(end, date))];
}

/** @param {string} date @param {Stretch} stretch */
function isOn(date, stretch) {
  const [from, to] = spanOn(date, stretch);
  return from < to;
}

/** Those that overlap stand side by side. @param {Appointment[]} appointments by start */
function inLanes(appointments) {
  /** @type {{one: Appointment, lane: number, ends: number[]}[]} */
  const placed = [];
  /** @type {number[]} */
  let ends = [];
  for (const one of appointments) {
    const start = Date.parse(one.start);
    if (ends.every((end) => end <= start)) ends = [];
    const free = ends.findIndex((end) => end <= start);
    const lane = free < 0 ? ends.length : free;
    ends[lane] = Date.parse(one.end);
    placed.push({ one, lane, ends });
  }
  return placed.map(({ one, lane, ends: shared }) => ({ one, lane, lanes: shared.length }));
}
