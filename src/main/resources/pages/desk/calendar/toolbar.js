import { Button, IconButton } from "../../kit/button.js";
import { Select } from "../../kit/field.js";
import { html } from "../../kit/html.js";
import { addDays, mondayOf, showDate, showZone, today, weekFrom } from "../../kit/time.js";
import { useDesk } from "../context.js";
import { openNewBooking } from "../panel/open.js";
import { isDate, show, ZOOMS } from "./view.js";

/** @param {{view: import("./view.js").CalendarView, zoom: number, onZoom: (zoom: number) => void}} props */
export function Toolbar({ view: { date, isWeek, member, team }, zoom, onZoom }) {
  const { shop } = useDesk();
  const now = today(shop.timeZone);
  const year = date.slice(0, 4) === now.slice(0, 4) ? undefined : "numeric";
  const title = isWeek
    ? `Week of ${showDate(mondayOf(date), { day: "numeric", month: "long", year })}`
    : showDate(date, { weekday: "long", day: "numeric", month: "long", year });
  /** @param {number} direction */
  const step = (direction) => show({ date: addDays(date, direction * (isWeek ? 7 : 1)) });
  /** @param {number} direction @param {string} icon @param {string} label */
  const zoomButton = (direction, icon, label) => {
    const next = ZOOMS[ZOOMS.indexOf(zoom) + direction];
    return html`<${IconButton}
      icon=${icon}
      label=${label}
      disabled=${!next}
      action=${() => onZoom(next)}
    />`;
  };

  return html`<div class="cal-toolbar">
    <div class="cal-title">
      <h1>${title}</h1>
      <small
        ><span class="on-paper">${`${shop.name} · ${isWeek ? `${member?.name} · ` : ""}`}</span
        >${showZone(shop.timeZone)}</small
      >
    </div>
    <div class="cal-dates">
      <${Button} action=${() => show({ date: null })}>Today<//>
      <${IconButton} icon="left" label="Earlier" action=${() => step(-1)} />
      <input
        type="date"
        aria-label="Go to date"
        value=${date}
        onChange=${(/** @type {Json} */ { target }) => isDate(target.value) && show({ date: target.value })}
      />
      <${IconButton} icon="right" label="Later" action=${() => step(1)} />
    </div>
    <div class="cal-views">
      ${
        team.length > 1 &&
        html`<${Select}
          hideLabel
          label="Show"
          options=${[{ id: "", name: "Everyone" }, ...team]}
          value=${member?.id ?? ""}
          onChange=${(/** @type {string} */ id) => show(id ? { stylist: id } : { stylist: null, view: null })}
        />`
      }
      <div class="cal-switch" role="group" aria-label="View">
        <${Button}
          aria-pressed=${!isWeek}
          action=${() => isWeek && show({ view: null, stylist: null })}
          >Day<//
        >
        <${Button} aria-pressed=${isWeek} action=${() => show({ view: "week" })}>Week<//>
      </div>
    </div>
    <div class="cal-tools">
      ${zoomButton(-1, "zoom-out", "Zoom out")}${zoomButton(1, "zoom-in", "Zoom in")}
      <${IconButton} icon="print" label="Print" action=${() => print()} />
    </div>
    <${Button}
      class="primary cal-new"
      icon="plus"
      aria-label="New booking"
      action=${() => openNewBooking({ date, stylistId: member?.id })}
      ><span>New booking</span><//
    >
    ${
      !isWeek &&
      html`<div class="cal-week" role="group" aria-label="Day">
        ${weekFrom(mondayOf(date)).map(
          (day) =>
            html`<button
              type="button"
              aria-pressed=${day === date}
              aria-current=${day === now ? "date" : null}
              onClick=${() => show({ date: day })}
            >
              <span>${showDate(day, { weekday: "short" })}</span
              ><b>${showDate(day, { day: "numeric" })}</b>
            </button>`,
        )}
      </div>`
    }
  </div>`;
}
