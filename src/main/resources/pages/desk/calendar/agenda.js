// The same days as a list, for a phone and for paper.
import { useLayoutEffect, useRef } from "preact/hooks";
import { useNow } from "../../kit/hooks.js";
import { classes, html } from "../../kit/html.js";
import { Icon } from "../../kit/icon.js";
import { minuteOf, onClock, showDate } from "../../kit/time.js";
import { useDesk } from "../context.js";
import { openAppointment } from "../panel/open.js";
import { MarkIcon } from "./bookings.js";
import { Portrait } from "./column.js";
import { clip, DAY, overlaps, showMinute, showSpan, spanOf } from "./minutes.js";

/** Free time that is shorter than this is not listed. */
const LEAST_FREE_MINUTES = 15;

/** @param {{columns: CalendarColumn[], actions: CalendarActions}} props */
export function Agenda({ columns, actions }) {
  const clock = onClock(useNow(), useDesk().shop.timeZone);
  const isWeek = columns[0].date !== columns.at(-1)?.date;
  const list = useRef(/** @type {HTMLElement | null} */ (null));
  const isSingle = columns.length === 1;
  useLayoutEffect(() => {
    if (isSingle || isWeek) list.current?.querySelector(".cal-agenda-now")?.scrollIntoView();
  }, [columns[0].key, isSingle]);
  return html`<div ref=${list} class=${classes("cal-agenda", isSingle && "single")}>
    ${columns.map(
      (column) =>
        html`<${Day}
          key=${column.key}
          column=${column}
          isWeek=${isWeek}
          now=${minuteOf(clock, column.date)}
          actions=${actions}
        />`,
    )}
  </div>`;
}

/** @param {{column: CalendarColumn, isWeek: boolean, now: number, actions: CalendarActions}} props */
function Day({ column, isWeek, now, actions }) {
  const { date, member, hours, blocks, bookings } = column;
  /** @param {Stretch} one */
  const on = (one) => clip(spanOf(one, date), { from: 0, to: DAY });
  const shifts = hours.shifts.map(on);
  /** @param {Span} span @param {string} kind @param {string} words @param {() => unknown} [action] */
  const line = (span, kind, words, action) => {
    const content = html`<span>${showSpan(span)}</span><span>${words}</span>`;
    return {
      from: span.from,
      view: html`<li class="cal-aside ${kind}">
        ${action ? html`<button type="button" onClick=${action}>${content}</button>` : html`<div>${content}</div>`}
      </li>`,
    };
  };
  const closed = hours.blocked.filter(
    (one) => !blocks.some((block) => overlaps(on(block), on(one))),
  );
  const breaks = hours.breaks.filter((one) => shifts.some((shift) => overlaps(shift, on(one))));
  const free = hours.free
    .map((one) => clip(on(one), { from: Math.ceil(now / 5) * 5, to: DAY }))
    .filter(({ from, to }) => to - from >= LEAST_FREE_MINUTES);
  const isWorkingNow = shifts.some(({ from, to }) => from <= now && now < to);
  const rows = [
    ...bookings.map((booking) => ({
      from: spanOf(booking, date).from,
      view: html`<${Visit} key=${booking.id} booking=${booking} date=${date} />`,
    })),
    ...breaks.map((one) => line(on(one), "", one.label ?? "Break")),
    ...closed.map((one) => line(on(one), "", "Blocked")),
    ...blocks.map((one) =>
      line(on(one), "", one.reason || "Blocked", () => actions.openBlock(column, one)),
    ),
    ...hours.held.map((one) => line(on(one), "on-screen", "Held")),
    ...(isWorkingNow
      ? [{ from: now, view: html`<li class="cal-agenda-now on-screen">Now</li>` }]
      : []),
    ...free.map((span) =>
      line(span, "free on-screen", "Free", () => actions.book(column, span.from)),
    ),
  ].sort((a, b) => a.from - b.from);

  const title = isWeek
    ? showDate(date, { weekday: "long", day: "numeric", month: "short" })
    : member.name;
  const count = bookings.length === 1 ? "1 booking" : `${bookings.length} bookings`;
  /** @param {MouseEvent} event */
  function openMenu(event) {
    const box = /** @type {Element} */ (event.currentTarget).getBoundingClientRect();
    actions.openMenu(column, { x: box.left, y: box.bottom });
  }
  return html`<section>
    <div class="cal-agenda-head">
      <span class="cal-avatar on-screen" aria-hidden="true"><${Portrait} member=${member} /></span>
      <div>
        <h2>${title}</h2>
        <small>${shifts.map(showSpan).join(", ") || "Not working"} · ${count}</small>
      </div>
      <button
        type="button"
        class="plain icon-only on-screen"
        aria-label=${`More for ${title}`}
        onClick=${openMenu}
      >
        <${Icon} name="down" />
      </button>
    </div>
    ${
      rows.length > 0 &&
      html`<ol>
        ${rows.map(({ view }) => view)}
      </ol>`
    }
  </section>`;
}

/** @param {{booking: CalendarBooking, date: string}} props */
function Visit({ booking, date }) {
  const { id, who, what, marks, notes, allDay, processing, customer } = booking;
  const { from, to } = spanOf(booking, date);
  const gaps = processing.map((gap) => showSpan({ from: from + gap.from, to: from + gap.to }));
  return html`<li
    class="cal-visit"
    data-colour=${booking.colour}
    data-marks=${marks.map((mark) => mark.id).join(" ")}
  >
    <button type="button" onClick=${() => openAppointment(id)}>
      <span class="cal-when">
        <b>${allDay ? "All day" : showMinute(from)}</b
        >${!allDay && html`<small>${showMinute(to)}</small>`}
      </span>
      <span class="cal-what">
        <b>${who}</b>
        <span
          >${what}${customer?.phone && html`<span class="on-paper">${` · ${customer.phone}`}</span>`}</span
        >
        ${gaps.length > 0 && html`<small>Processing ${gaps.join(", ")}</small>`}
        ${notes && html`<i>${notes}</i>`}
        ${
          marks.length > 0 &&
          html`<span class="cal-tags">
            ${marks.map((mark) => html`<span><${MarkIcon} mark=${mark} />${mark.label}</span>`)}
          </span>`
        }
      </span>
    </button>
  </li>`;
}
