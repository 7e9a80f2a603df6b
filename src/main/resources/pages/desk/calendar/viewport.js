// The grid's scale, and where it is scrolled to.
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** The pixels that the columns' heads and the ruler take. They match desk-calendar.css. */
export const HEADINGS = { top: 56, left: 48 };

/**
 * Stretches a short day to the height of the grid, and keeps the same time in view when the scale
 * or the range changes.
 * @param {{current: HTMLElement | null}} scroller @param {Span} range
 * @param {number} zoom the least pixels to a minute
 * @param {{key: string, minute: number, isAtTop: boolean}} opening where to scroll to whenever the key changes
 */
export function useViewport(scroller, range, zoom, opening) {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = /** @type {HTMLElement} */ (scroller.current);
    const measure = () => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  const room = size.height - HEADINGS.top;
  const scale = Math.max(zoom, (room - 1) / (range.to - range.from));

  /** The minute that is a third of the way down. */
  const anchor = useRef({ key: "", minute: 0 }).current;
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || room <= 0) return;
    if (anchor.key !== opening.key) {
      anchor.key = opening.key;
      anchor.minute = opening.minute + (opening.isAtTop ? room / 3 / scale : 0);
    }
    element.scrollTop = (anchor.minute - range.from) * scale - room / 3;
    const remember = () => {
      if (element.clientHeight > 0)
        anchor.minute = range.from + (element.scrollTop + room / 3) / scale;
    };
    element.addEventListener("scroll", remember);
    return () => element.removeEventListener("scroll", remember);
  }, [opening.key, scale, range.from, room]);

  return { scale, width: size.width };
}
