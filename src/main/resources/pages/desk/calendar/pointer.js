// Dragging with a mouse, a pen or a finger.
import { useEffect, useRef } from "preact/hooks";

/** A finger must rest this long before it drags. Until then it scrolls. */
const HOLD_MILLIS = 350;
const SLOP_PIXELS = 6;
const EDGE_PIXELS = 28;
const SCROLL_PIXELS = 9;

/**
 * @typedef {{x: number, y: number}} Position
 * @typedef {object} Drag
 * @property {(at: Position) => void} move
 * @property {(at: Position) => void} drop
 * @property {() => void} cancel
 */

/**
 * Follows drags in an element that scrolls, and scrolls it when one nears an edge.
 * @param {{current: HTMLElement | null}} scroller
 * @param {(event: PointerEvent) => Drag | undefined} pickUp
 * @param {{top: number, left: number}} covered the pixels that fixed headings take
 */
export function useDragging(scroller, pickUp, covered) {
  const latest = useRef(pickUp);
  latest.current = pickUp;

  useEffect(() => {
    const element = /** @type {HTMLElement} */ (scroller.current);
    const life = new AbortController();
    let isDragging = false;
    let hasDragged = false;

    /** @param {PointerEvent} down */
    function press(down) {
      hasDragged = false;
      const drag = down.button === 0 && down.isPrimary && latest.current(down);
      if (drag) track(down, drag);
    }

    /** @param {PointerEvent} down @param {Drag} drag */
    function track(down, drag) {
      const gesture = new AbortController();
      const signal = AbortSignal.any([gesture.signal, life.signal]);
      const isTouch = down.pointerType !== "mouse";
      let at = { x: down.clientX, y: down.clientY };
      let hasMoved = false;
      const hold = isTouch ? setTimeout(begin, HOLD_MILLIS) : 0;

      function begin() {
        if (signal.aborted) return;
        isDragging = hasDragged = true;
        drag.move(at);
        scrollAtEdges();
      }

      function scrollAtEdges() {
        if (signal.aborted) return;
        const box = element.getBoundingClientRect();
        const left = push(at.x, down.clientX, box.left + covered.left, box.right);
        const top = push(at.y, down.clientY, box.top + covered.top, box.bottom);
        if (left || top) {
          element.scrollBy(left, top);
          drag.move(at);
        }
        requestAnimationFrame(scrollAtEdges);
      }

      /** @param {boolean} isDropped */
      function end(isDropped) {
        gesture.abort();
        clearTimeout(hold);
        if (!isDragging) return;
        isDragging = false;
        if (isDropped) drag.drop(at);
        else drag.cancel();
      }

      /** @param {PointerEvent} event */
      function follow(event) {
        if (event.pointerId !== down.pointerId) return;
        at = { x: event.clientX, y: event.clientY };
        hasMoved ||= Math.hypot(at.x - down.clientX, at.y - down.clientY) > SLOP_PIXELS;
        if (!hasMoved) return;
        if (isDragging) drag.move(at);
        else if (isTouch) end(false);
        else begin();
      }

      /** @param {KeyboardEvent} event */
      function giveUpOnEscape(event) {
        if (event.key !== "Escape" || !isDragging) return;
        event.stopPropagation();
        end(false);
      }

      addEventListener("pointermove", follow, { signal });
      addEventListener("pointerup", (up) => up.pointerId === down.pointerId && end(true), {
        signal,
      });
      addEventListener("pointercancel", () => end(false), { signal });
      addEventListener("keydown", giveUpOnEscape, { signal, capture: true });
    }

    /** A drag is not also a scroll, a click or a call for the browser's menu. @param {Event} event */
    function swallow(event) {
      // A click by the keyboard or a screen reader has no count of presses.
      const isPressless = event.type === "click" && /** @type {UIEvent} */ (event).detail === 0;
      if (!hasDragged || isPressless) return;
      if (event.cancelable) event.preventDefault();
      event.stopPropagation();
    }

    const { signal } = life;
    element.addEventListener("pointerdown", press, { signal });
    for (const type of ["touchmove", "touchend", "click", "contextmenu"])
      element.addEventListener(type, swallow, { signal, capture: true, passive: false });
    return () => life.abort();
  }, []);
}

/**
 * How far to scroll along one axis. A drag that only began near an edge does not scroll.
 * @param {number} at @param {number} began @param {number} low @param {number} high
 */
function push(at, began, low, high) {
  if (at < low + EDGE_PIXELS && at < began - SLOP_PIXELS) return -SCROLL_PIXELS;
  return at > high - EDGE_PIXELS && at > began + SLOP_PIXELS ? SCROLL_PIXELS : 0;
}
