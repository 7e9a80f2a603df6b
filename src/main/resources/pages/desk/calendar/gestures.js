// What clicks, drags and keys do in the grid.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { openAppointment } from "../panel/open.js";
import { canMove } from "./bookings.js";
import { draftOf, dragged, startAt } from "./drafts.js";
import { afterArrow, announcement, bookingUnder } from "./keyboard.js";
import { useDragging } from "./pointer.js";
import { HEADINGS } from "./viewport.js";

/**
 * @param {{current: HTMLElement | null}} scroller @param {CalendarColumn[]} columns
 * @param {import("./drafts.js").Ruling} ruling @param {number | null} now
 * @param {CalendarActions} actions
 */
export function useGestures(scroller, columns, ruling, now, actions) {
  const [draft, setDraft] = useState(/** @type {Draft | null} */ (null));
  const [hover, setHover] = useState(/** @type {Draft | null} */ (null));
  const [spoken, speak] = useState("");
  // A drag outlasts the drawing in which it began.
  const latest = useRef({ columns, ruling, actions });
  latest.current = { columns, ruling, actions };
  const isKeyed = useRef(false);
  const followedId = useRef("");

  /** @param {string} selector */
  const find = (selector) =>
    /** @type {HTMLElement | null} */ (scroller.current?.querySelector(selector) ?? null);
  /** @param {string} id */
  const focusCard = (id) => find(`[data-booking="${id}"] > button`)?.focus();

  /** The column and minute nearest to a position on the screen. @param {{x: number, y: number}} at */
  function pointAt({ x, y }) {
    const { columns, ruling } = latest.current;
    const lanes = [...(scroller.current?.querySelectorAll(".cal-lane") ?? [])];
    const boxes = lanes.map((lane) => lane.getBoundingClientRect());
    const place = Math.max(
      0,
      boxes.findLastIndex(({ left }) => left <= x),
    );
    const { top, height } = boxes[place];
    const share = Math.min(Math.max((y - top) / height, 0), 0.9999);
    const { from, to } = ruling.range;
    return { column: columns[place], minute: from + share * (to - from) };
  }

  /** What an event happened on, if it was in a column's time. @param {Event} event */
  function targetOf(event) {
    const target = /** @type {HTMLElement} */ (event.target);
    /** @param {string} name */
    const idOf = (name) => target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`);
    const column = columns.find(({ key }) => key === idOf("column"));
    const booking = column?.bookings.find(({ id }) => id === idOf("booking"));
    const block = column?.blocks.find(({ id }) => id === idOf("block"));
    const isFree = Boolean(column && !booking && !block);
    return { column, booking, block, isFree, isResize: target.matches(".cal-handle") };
  }

  /** @param {import("./drafts.js").Point} point @returns {Draft} */
  function slotAt(point) {
    const from = startAt(point, ruling);
    return { column: point.column, from, to: from + ruling.step };
  }

  /** The outline of a new time stays while its menu is open. @param {Draft} chosen @param {{x: number, y: number}} at */
  async function drop(chosen, at) {
    setDraft(chosen.booking ? null : chosen);
    await latest.current.actions.drop(chosen, at);
    setDraft((shown) => (shown === chosen ? null : shown));
  }

  useDragging(
    scroller,
    (down) => {
      isKeyed.current = false;
      followedId.current = "";
      setDraft(null);
      const { column, booking, block, isResize } = targetOf(down);
      if (!column || block || (booking && !canMove(booking))) return undefined;
      const grip = { ...pointAt(positionOf(down)), column, booking, isResize };
      /** @param {{x: number, y: number}} at */
      const draftAt = (at) => dragged(grip, pointAt(at), latest.current.ruling);
      return {
        move: (at) => setDraft(unlessSame(draftAt(at))),
        drop: (at) => drop(draftAt(at), at),
        cancel: () => setDraft(null),
      };
    },
    HEADINGS,
  );

  useLayoutEffect(() => {
    if (isKeyed.current)
      find(".cal-outline.draft")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [draft]);
  // A card that changes columns is a new element, so it must be given the focus again.
  useLayoutEffect(() => {
    if (followedId.current && document.activeElement === document.body)
      focusCard(followedId.current);
  }, [columns]);

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    const { column, booking } = targetOf(event);
    const isOnGrid = event.target === scroller.current;
    if (event.altKey || event.ctrlKey || event.metaKey || !(isOnGrid || booking)) return;
    const current = draft && {
      ...draft,
      column: columns.find(({ key }) => key === draft.column.key) ?? draft.column,
    };
    const start =
      current ??
      (booking && column
        ? draftOf(booking, column)
        : slotAt({ column: columns[0], minute: now ?? ruling.range.from + 60 }));
    const next = afterArrow(event, start, columns, ruling);
    const under = current && !current.booking && bookingUnder(current);

    if (next && booking && !canMove(booking)) speak("This booking cannot be moved.");
    else if (next) {
      const shown = current || booking ? next : start;
      isKeyed.current = true;
      setDraft(shown);
      speak(announcement(shown));
    } else if (!current) return;
    else if (event.key === "Escape") {
      setDraft(null);
      speak("Nothing was changed.");
    } else if (event.key === "Tab" && under && !event.shiftKey) focusCard(under.id);
    else if (event.key !== "Enter" && event.key !== " ") return;
    else if (under) openAppointment(under.id);
    else {
      const box = find(".cal-outline.draft")?.getBoundingClientRect();
      followedId.current = current.booking?.id ?? "";
      speak("");
      drop(current, { x: box?.left ?? 0, y: box?.bottom ?? 0 });
    }
    event.preventDefault();
  }

  const handlers = {
    onKeyDown,
    /** @param {MouseEvent} event */
    onClick(event) {
      const { column, booking, block } = targetOf(event);
      if (booking) openAppointment(booking.id);
      else if (column && block) actions.openBlock(column, block);
      else if (column) actions.book(column, slotAt(pointAt(positionOf(event))).from);
    },
    /** @param {MouseEvent} event */
    onContextMenu(event) {
      if (!targetOf(event).isFree) return;
      event.preventDefault();
      drop(slotAt(pointAt(positionOf(event))), positionOf(event));
    },
    /** @param {PointerEvent} event */
    onPointerMove(event) {
      const isOverFreeTime = event.pointerType === "mouse" && targetOf(event).isFree;
      setHover(isOverFreeTime ? unlessSame(slotAt(pointAt(positionOf(event)))) : null);
    },
    onPointerLeave: () => setHover(null),
    onFocusOut: () => isKeyed.current && setDraft(null),
  };
  return { draft, hover, spoken, handlers };
}

/** @param {MouseEvent} event */
function positionOf({ clientX, clientY }) {
  return { x: clientX, y: clientY };
}

/** An update that draws nothing again while the pointer stays in one step. @param {Draft} next */
function unlessSame(next) {
  return (/** @type {Draft | null} */ old) =>
    old?.column.key === next.column.key && old.from === next.from && old.to === next.to
      ? old
      : next;
}
