// Works out where a column's cards go.
import { minuteOf } from "../../kit/time.js";
import { clip, DAY, overlaps, spanOf } from "./minutes.js";

/**
 * @typedef {object} Card
 * @property {CalendarBooking} booking
 * @property {Span} span the booking's own time
 * @property {Span[]} pieces as they are drawn: the time in which the booking keeps the chair
 * @property {Span[]} gaps the processing time between them
 * @property {Span | null} freed the time that a no-show or an early finish gave back
 * @property {number} lane cards that overlap stand side by side
 * @property {number} lanes
 * @property {boolean} isNested it begins in another booking's processing time
 */

/** The whole hours that hold every shift and booking, with a margin. @param {CalendarColumn[]} columns @returns {Span} */
export function rangeOf(columns) {
  const used = columns.flatMap(({ date, hours, bookings }) =>
    [...hours.shifts, ...hours.held, ...bookings.filter(({ allDay }) => !allDay)].map((one) =>
      spanOf(one, date),
    ),
  );
  const from = Math.min(9 * 60, ...used.map((span) => span.from));
  const to = Math.max(17 * 60, ...used.map((span) => span.to));
  return clip(
    { from: Math.floor(from / 60) * 60 - 60, to: Math.ceil((to + 1) / 60) * 60 },
    { from: 0, to: DAY },
  );
}

/** @param {CalendarBooking} booking @param {CalendarColumn} column */
export function partsOf(booking, { date, member }) {
  const span = spanOf(booking, date);
  const end = booking.freedAt
    ? Math.min(span.to, Math.max(span.from, minuteOf(booking.freedAt, date)))
    : span.to;
  // A room stays taken while a colour develops.
  const gaps = (member.isRoom ? [] : booking.processing)
    .map(({ from, to }) => ({ from: span.from + from, to: Math.min(span.from + to, end) }))
    .filter(({ from, to }) => from < to);
  const pieces = [{ to: span.from }, ...gaps]
    .map(({ to }, place) => ({ from: to, to: gaps[place]?.from ?? end }))
    .filter(({ from, to }, place) => place === 0 || from < to);
  return { span, pieces, gaps, freed: end < span.to ? { from: end, to: span.to } : null };
}

/**
 * @param {CalendarColumn} column @param {Span} range what the grid shows
 * @param {number} least the minutes that one line of text needs
 * @returns {Card[]} by start
 */
export function layOut(column, range, least) {
  /** @param {Span[]} spans */
  const visible = (spans) =>
    spans.map((span) => clip(span, range)).filter(({ from, to }) => from < to);
  /** @type {(Card & {taken: Span[]})[][]} */
  const groups = [];
  let groupEnd = -Infinity;
  const sorted = column.bookings
    .map((booking) => ({ booking, ...partsOf(booking, column) }))
    .sort((a, b) => a.span.from - b.span.from || a.pieces[0].to - b.pieces[0].to);

  for (const { booking, span, pieces, gaps, freed } of sorted) {
    const top = Math.max(span.from, range.from);
    const taken = [
      { from: top, to: Math.max(top, clip(pieces[0], range).to) },
      ...visible(pieces.slice(1)),
    ];
    if (top >= groupEnd) groups.push([]);
    const group = groups[groups.length - 1];
    for (let lane = 0; ; lane++) {
      const others = group.filter((card) => card.lane === lane);
      const drawn = [firstPiece(taken[0], others, least), ...taken.slice(1)];
      const inTheWay = others.flatMap((card) => card.pieces);
      if (drawn.some((piece) => inTheWay.some((other) => overlaps(piece, other)))) continue;
      group.push({
        booking,
        span,
        taken,
        pieces: drawn,
        gaps: visible(gaps),
        freed: visible(freed ? [{ ...freed, from: Math.max(freed.from, drawn[0].to) }] : [])[0],
        lane,
        lanes: 1,
        isNested: others.some((card) => card.gaps.some(({ from, to }) => from <= top && top < to)),
      });
      groupEnd = Math.max(groupEnd, ...drawn.map(({ to }) => to));
      break;
    }
  }
  return groups.flatMap((group) => {
    const lanes = Math.max(...group.map(({ lane }) => lane)) + 1;
    return group.map((card) => ({ ...card, lanes }));
  });
}

/**
 * A card is at least one line high. One that follows such a stretched card begins below it, if a
 * line of its own is still left.
 * @param {Span} piece @param {(Card & {taken: Span[]})[]} others @param {number} least
 */
function firstPiece(piece, others, least) {
  const below = Math.max(
    piece.from,
    ...others.filter(({ taken }) => taken[0].to <= piece.from).map(({ pieces }) => pieces[0].to),
  );
  const from = piece.to - below >= least ? below : piece.from;
  return { from, to: Math.max(piece.to, from + least) };
}
