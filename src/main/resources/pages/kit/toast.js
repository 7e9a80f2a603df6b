import { render } from "preact";
import { messageOf } from "./failures.js";
import { classes, html } from "./html.js";

const SHOWN_MILLIS = 7000;
const SHOWN_WITH_UNDO_MILLIS = 15_000;

// A screen reader announces a change to a region that is already there, so this one stays.
const region = document.createElement("div");
region.role = "status";
document.body.append(region);
let timer = 0;

/**
 * Shows a short message at the foot of the window, in place of the last one.
 * @param {string} text @param {{isFailure?: boolean, undo?: () => unknown}} [options]
 */
export function toast(text, { isFailure = false, undo } = {}) {
  async function takeBack() {
    hide();
    try {
      await undo?.();
    } catch (failure) {
      toast(messageOf(failure), { isFailure: true });
    }
  }

  hide();
  keepToastReachable();
  render(
    html`<p class=${classes("toast", isFailure && "failure")}>
      ${text}${undo && html`<button type="button" onClick=${takeBack}>Undo</button>`}
    </p>`,
    region,
  );
  timer = setTimeout(hide, undo ? SHOWN_WITH_UNDO_MILLIS : SHOWN_MILLIS);
}

/** Moves the toast into the topmost dialog, because nothing behind one can be pressed. */
export function keepToastReachable() {
  const home = [...document.querySelectorAll("dialog[open]")].at(-1) ?? document.body;
  if (region.parentNode !== home) home.append(region);
}

function hide() {
  clearTimeout(timer);
  render(null, region);
}
