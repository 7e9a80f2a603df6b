import { useMemo } from "preact/hooks";
import { classes, html } from "../../kit/html.js";
import { Icon } from "../../kit/icon.js";
import { showDate } from "../../kit/time.js";
import { initialsOf } from "../avatar.js";
import { strandedIn } from "./blocks.js";
import { Card, LEAST_PIXELS, linesIn, placed } from "./card.js";
import { layOut } from "./layout.js";
import { clip, overlaps, showShortMinute, showSpan, spanOf } from "./minutes.js";

/**
 * @param {object} props
 * @param {CalendarColumn} props.column
 * @param {string | null} props.name null in a week, whose columns are named by date
 * @param {Span} props.range
 * @param {number} props.scale pixels to a minute
 * @param {number | null} props.now the minute, if the column is today's
 * @param {boolean} props.isToday
 * @param {string} [props.openId] the booking in the side panel
 * @param {string} [props.liftedId] the booking that is being moved
 * @param {CalendarActions} props.actions
 * @param {View} props.children
 */
export function Column(props) {
  const { column, name, range, scale, now, isToday, openId, liftedId, actions, children } = props;
  const cards = useMemo(() => layOut(column, range, LEAST_PIXELS / scale), [column, range, scale]);
  // Preact skips what it has drawn before, so a drag redraws only its outline.
  const content = useMemo(
    () => html`
      <${Hours} column=${column} range=${range} scale=${scale} />
      ${cards.map(
        (card) =>
          html`<${Card}
            key=${card.booking.id}
            card=${card}
            memberName=${column.member.name}
            scale=${scale}
            isOpen=${card.booking.id === openId}
            isLifted=${card.booking.id === liftedId}
          />`,
      )}
    `,
    [cards, openId, liftedId],
  );
  const lanes = Math.max(1, ...cards.map((card) => card.lanes));
  return html`<div class="cal-column" style=${{ "--widest": lanes }}>
    <${Head} column=${column} name=${name} isToday=${isToday} actions=${actions} />
    <div class="cal-lane" data-column=${column.key}>
      ${content}
      ${now !== null && html`<div class="cal-now" style=${placed({ from: now, to: now })} />`}
      ${children}
    </div>
  </div>`;
}

/** @param {{column: CalendarColumn, name: string | null, isToday: boolean, actions: CalendarActions}} props */
function Head({ column, name, isToday, actions }) {
  const { member, date, hours } = column;
  const isOff = hours.shifts.length === 0;
  const stranded = strandedIn(column).length;
  const label = [
    name ? member.name : showDate(date),
    isOff && "off",
    stranded && `${stranded} to move`,
  ]
    .filter(Boolean)
    .join(", ");
  /** @param {MouseEvent} event */
  function openMenu(event) {
    const box = /** @type {Element} */ (event.currentTarget).getBoundingClientRect();
    actions.openMenu(column, { x: box.left + box.width / 2 - 40, y: box.bottom });
  }
  return html`<button
    type="button"
    class=${classes("cal-head", isOff && "off", !name && isToday && "today")}
    aria-haspopup="dialog"
    title=${label}
    onClick=${openMenu}
  >
    <span class="unseen">${label}</span>
    <span class="cal-avatar" aria-hidden="true">
      ${name ? html`<${Portrait} member=${member} />` : showDate(date, { day: "numeric" })}
      ${stranded > 0 && html`<span class="count">${stranded}</span>`}
    </span>
    <span class="cal-name" aria-hidden="true"
      ><span>${name ?? showDate(date, { weekday: "short" })}</span><${Icon} name="down"
    /></span>
  </button>`;
}

/** @param {{member: Member}} props */
export function Portrait({ member: { name, photoUrl, isRoom } }) {
  if (isRoom) return html`<${Icon} name="shop" />`;
  if (photoUrl) return html`<img src=${photoUrl} alt="" />`;
  return initialsOf(name);
}

/** Shifts, breaks, blocks and holds. @param {{column: CalendarColumn, range: Span, scale: number}} props */
function Hours({ column: { date, hours, blocks, member }, range, scale }) {
  /** @template {Stretch} T @param {T[]} stretches @param {(one: T, span: Span) => View} draw */
  const each = (stretches, draw) =>
    stretches.map((one) => {
      const span = clip(spanOf(one, date), range);
      return span.from < span.to && draw(one, span);
    });
  /** @param {Span} span @param {View} text */
  const ifRoom = (span, text) => text && linesIn(span, scale) > 0 && html`<span>${text}</span>`;
  /** @param {string} kind @param {Stretch[]} stretches @param {(span: Span) => View} [words] */
  const shade = (kind, stretches, words) =>
    each(
      stretches,
      (one, span) =>
        html`<div class=${kind} style=${placed(span)}>
          ${ifRoom(span, one.label ?? words?.(span))}
        </div>`,
    );
  /** @param {Stretch[]} stretches @param {Span} span */
  const touches = (stretches, span) => stretches.some((one) => overlaps(spanOf(one, date), span));

  return [
    hours.shifts.length + hours.blocked.length === 0 &&
      html`<div class="cal-break" style=${placed(range)}>
        <span>${member.isRoom ? "Closed" : "Not working"}</span>
      </div>`,
    shade("cal-shift", hours.shifts),
    shade(
      "cal-break",
      hours.breaks.filter((one) => touches(hours.shifts, spanOf(one, date))),
      () => "Break",
    ),
    shade("cal-blocked", hours.blocked, (span) => !touches(blocks, span) && "Blocked"),
    each(blocks, (block, span) => {
      const reason = block.reason || "Blocked";
      const label = `${reason}, ${showSpan(spanOf(block, date))}, ${member.name}`;
      return html`<button
        key=${block.id}
        type="button"
        class="cal-blocked"
        data-block=${block.id}
        style=${placed(span)}
        title=${label}
      >
        ${linesIn(span, scale) > 0 && html`<span aria-hidden="true">${reason}</span>`}
        <small class="unseen">${label}</small>
      </button>`;
    }),
    shade("cal-held", hours.held, () => "Held"),
  ];
}

/** Where a drag would land, or where a new booking would go. @param {{span: Span, range: Span, kind: string, words?: string}} props */
export function Outline({ span, range, kind, words }) {
  const times = `${showShortMinute(span.from)} – ${showShortMinute(span.to)}`;
  return html`<div class="cal-outline ${kind}" style=${placed(clip(span, range))}>
    <b>${span.to - span.from >= 23 * 60 ? "All day" : times}</b
    >${words && html`<span>${words}</span>`}
  </div>`;
}
