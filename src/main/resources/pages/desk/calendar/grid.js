import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { useNow } from "../../kit/hooks.js";
import { classes, html } from "../../kit/html.js";
import { useAddress } from "../../kit/router.js";
import { minuteOf, onClock } from "../../kit/time.js";
import { useDesk } from "../context.js";
import { placed } from "./card.js";
import { Column, Outline } from "./column.js";
import { stepOf } from "./drafts.js";
import { useGestures } from "./gestures.js";
import { KEY_HELP } from "./keyboard.js";
import { rangeOf } from "./layout.js";
import { showHour, showShortMinute } from "./minutes.js";
import { useViewport } from "./viewport.js";

/** With more columns than this, a first name is all that fits. */
const ROOMY_COLUMNS = 7;

/**
 * Columns of time.
 * @param {{columns: CalendarColumn[], zoom: number, isStale: boolean, actions: CalendarActions}} props
 */
export function Grid({ columns, zoom, isStale, actions }) {
  const { shop } = useDesk();
  const { query } = useAddress();
  const scroller = useRef(/** @type {HTMLElement | null} */ (null));
  const range = useMemo(() => rangeOf(columns), [columns]);
  const ruling = { range, step: stepOf(shop) };
  const isWeek = columns[0].date !== columns.at(-1)?.date;

  const clock = onClock(useNow(), shop.timeZone);
  const date = clock.slice(0, 10);
  const minute = minuteOf(clock, date);
  const hasToday = columns.some((column) => column.date === date);
  const now = hasToday && minute >= range.from && minute < range.to ? minute : null;
  // The range begins an hour early and ends an hour late, and those hours are not worth showing.
  const isOpen = now !== null && now < range.to - 60;
  const opening = {
    key: `${columns[0].date}/${isWeek}`,
    minute: isOpen ? now : range.from + 45,
    isAtTop: !isOpen,
  };
  const { scale, width } = useViewport(scroller, range, zoom, opening);
  const { draft, hover, spoken, handlers } = useGestures(scroller, columns, ruling, now, actions);

  const planned = plannedIn(query, ruling.step);
  useLayoutEffect(() => {
    scroller.current
      ?.querySelector(".cal-outline.planned, .cal-card.open > button")
      ?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [query.appointment, planned?.key, planned?.from, width, opening.key]);

  /** @param {CalendarColumn} column */
  function outlinesIn({ key }) {
    const words = draft?.booking?.who;
    return [
      planned?.key === key &&
        html`<${Outline} kind="planned" span=${planned} range=${range} words="New booking" />`,
      draft?.column.key === key &&
        html`<${Outline} kind="draft" span=${draft} range=${range} words=${words} />`,
      !draft &&
        hover?.column.key === key &&
        html`<div class="cal-hover" style=${placed(hover)}>${showShortMinute(hover.from)}</div>`,
    ];
  }

  return html`
    <div
      ref=${scroller}
      class=${classes("cal-grid", draft && "drafting")}
      style=${{ "--scale": `${scale}px`, "--first": range.from, "--last": range.to }}
      role="application"
      aria-label="Calendar"
      aria-describedby="cal-keys"
      aria-busy=${isStale || null}
      tabindex="0"
      ...${handlers}
    >
      <div class="cal-sheet">
        <${Ruler} range=${range} now=${now} scale=${scale} />
        ${columns.map(
          (column) =>
            html`<${Column}
              key=${column.key}
              column=${column}
              name=${isWeek ? null : nameIn(columns, column.member)}
              range=${range}
              scale=${scale}
              now=${column.date === date ? now : null}
              isToday=${column.date === date}
              openId=${query.appointment}
              liftedId=${draft?.booking?.id}
              actions=${actions}
              >${outlinesIn(column)}<//
            >`,
        )}
      </div>
    </div>
    <p id="cal-keys" class="cal-keys">${KEY_HELP}</p>
    <p class="unseen" aria-live="assertive">${spoken}</p>
  `;
}

/** @param {{range: Span, now: number | null, scale: number}} props */
function Ruler({ range, now, scale }) {
  const hours = Array.from({ length: (range.to - range.from) / 60 }, (_, n) => range.from + n * 60);
  /** @param {number} minute */
  const at = (minute) => placed({ from: minute, to: minute });
  return html`<div class="cal-ruler" aria-hidden="true">
    <div class="cal-corner" />
    <div class="cal-hours">
      ${hours
        .filter((hour) => now === null || Math.abs((hour - now) * scale + 8) > 16)
        .map((hour) => html`<span key=${hour} style=${at(hour)}>${showHour(hour)}</span>`)}
      ${now !== null && html`<b style=${at(now)}>${showShortMinute(now)}</b>`}
    </div>
  </div>`;
}

/** Where the side panel's new booking would go. @param {Json} query @param {number} step */
function plannedIn({ book, at, minutes, with: memberId }, step) {
  const from = minuteOf(`${book}T${at}`, book);
  if (Number.isNaN(from)) return null;
  return { key: `${book}/${memberId}`, from, to: from + (Number(minutes) || 2 * step) };
}

/** @param {CalendarColumn[]} columns @param {Member} member */
function nameIn(columns, { name, isRoom }) {
  if (isRoom || columns.length <= ROOMY_COLUMNS) return name;
  const [first] = name.split(" ");
  const namesakes = columns.filter(({ member }) => member.name.split(" ")[0] === first);
  return namesakes.length > 1 ? name : first;
}
