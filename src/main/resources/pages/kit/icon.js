import { html } from "./html.js";

/** @param {number} x @param {number} y @param {number} r */
const circle = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** Line drawings on a grid of 24 by 24. @type {Record<string, string>} */
const PATHS = {
  block: `${circle(12, 12, 9)}M5.6 5.6l12.8 12.8`,
  calendar: "M4 6h16v14H4zM4 10.5h16M8.5 3.5v4M15.5 3.5v4",
  chart: "M4 4v16h16M8.5 16v-4M13 16V8M17.5 16v-6",
  check: "M5 12.5l4.5 4.5L19 7.5",
  clock: `${circle(12, 12, 9)}M12 7v5l3.5 2`,
  close: "M6 6l12 12M18 6L6 18",
  down: "M6 9.5l6 6 6-6",
  globe: `${circle(12, 12, 9)}M3 12h18M12 3c-5 5-5 13 0 18M12 3c5 5 5 13 0 18`,
  inbox: "M4 13l2.5-8h11l2.5 8v6H4zM4 13h5l1 2.5h4l1-2.5h5",
  key: `${circle(8, 15, 4)}M11 12l9-8M16.5 7.5l2.5 2.5`,
  left: "M14.5 6l-6 6 6 6",
  lock: "M5.5 11h13v9h-13zM8.5 11V7.5a3.5 3.5 0 0 1 7 0V11",
  "log-out": "M10 4H5v16h5M10 12h10M16 8l4 4-4 4",
  menu: "M4 7h16M4 12h16M4 17h16",
  message: "M4 5h16v11.5h-9L6.5 20.5v-4H4z",
  money: `M3 6.5h18v11H3z${circle(12, 12, 2.5)}`,
  note: "M5 4h14v11l-5 5H5zM19 15h-5v5M8.5 8.5h7M8.5 12h4",
  people: `${circle(9, 8, 3.5)}M2.5 20a6.5 6.5 0 0 1 13 0M16 4.8a3.5 3.5 0 0 1 0 6.4M18 14.5a6.5 6.5 0 0 1 3.5 5.5`,
  person: `${circle(12, 8, 4)}M4.5 21a7.5 7.5 0 0 1 15 0`,
  phone: "M5 4h4l1.5 4.5-2.2 1.6a11 11 0 0 0 5.6 5.6l1.6-2.2L20 15v4l-1 1A15 15 0 0 1 4 5z",
  pin: `M12 21c-4.5-4.5-7-8-7-11a7 7 0 0 1 14 0c0 3-2.5 6.5-7 11z${circle(12, 10, 2.5)}`,
  plus: "M12 5v14M5 12h14",
  print: "M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7z",
  repeat: "M4 11V8h15M16 5l3 3-3 3M20 13v3H5M8 13l-3 3 3 3",
  right: "M9.5 6l6 6-6 6",
  scissors: `${circle(6, 6.5, 3)}${circle(6, 17.5, 3)}M8.3 8.5L20 19M8.3 15.5L20 5`,
  search: `${circle(10.5, 10.5, 6.5)}M15.5 15.5L20 20`,
  send: "M21 4L3 11l7 3 3 7zM10 14L21 4",
  shop: "M3.5 10l2-6h13l2 6zM5 10v10h14V10M10 20v-5.5h4V20",
  star: "M12 3.5l2.6 5.6 6 .7-4.5 4.1 1.3 6L12 17l-5.4 2.9 1.3-6-4.5-4.1 6-.7z",
  transfer: "M8 20V5M4.5 8.5L8 5l3.5 3.5M16 4v15M12.5 15.5L16 19l3.5-3.5",
  undo: "M9 5L4.5 9.5 9 14M4.5 9.5H15a5 5 0 0 1 0 10h-4",
  "zoom-in": `${circle(10.5, 10.5, 6.5)}M15.5 15.5L20 20M8 10.5h5M10.5 8v5`,
  "zoom-out": `${circle(10.5, 10.5, 6.5)}M15.5 15.5L20 20M8 10.5h5`,
};

/** Without a label, it is decoration. @param {{name: string, label?: string}} props */
export function Icon({ name, label }) {
  const meaning = label ? { role: "img", "aria-label": label } : { "aria-hidden": "true" };
  return html`<svg class="icon" viewBox="0 0 24 24" ...${meaning}><path d=${PATHS[name]} /></svg>`;
}
