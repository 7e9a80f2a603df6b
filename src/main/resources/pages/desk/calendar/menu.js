import { render } from "preact";
import { html } from "../../kit/html.js";
import { Icon } from "../../kit/icon.js";

const MARGIN_PIXELS = 8;

/** @typedef {{label: string, icon: string, action: () => unknown}} Choice */

/**
 * Offers a few actions at a place on the screen. It resolves once the menu has closed.
 * @param {string} title @param {{x: number, y: number}} at @param {(Choice | false)[]} choices
 * @returns {Promise<void>}
 */
export function openMenu(title, { x, y }, choices) {
  const menu = document.body.appendChild(document.createElement("dialog"));
  menu.className = "cal-menu";
  menu.ariaLabel = title;

  /** @param {Choice} choice */
  function choose({ action }) {
    menu.close();
    action();
  }

  /** @param {KeyboardEvent} event */
  function moveFocus({ key }) {
    const buttons = [...menu.querySelectorAll("button")];
    const place = buttons.findIndex((button) => button === document.activeElement);
    if (key === "ArrowDown") buttons[(place + 1) % buttons.length].focus();
    if (key === "ArrowUp") buttons.at(place - 1)?.focus();
  }

  render(
    html`<div onKeyDown=${moveFocus}>
      <small>${title}</small>
      ${choices.map(
        (choice) =>
          choice &&
          html`<button type="button" onClick=${() => choose(choice)}>
            <${Icon} name=${choice.icon} />${choice.label}
          </button>`,
      )}
    </div>`,
    menu,
  );
  menu.showModal();
  menu.style.left = `${Math.min(x, innerWidth - menu.offsetWidth - MARGIN_PIXELS)}px`;
  menu.style.top = `${Math.min(y, innerHeight - menu.offsetHeight - MARGIN_PIXELS)}px`;
  // The press that opened the menu may end on its backdrop, so only a new one closes it.
  menu.onpointerdown = () => (menu.onclick = ({ target }) => target === menu && menu.close());
  return new Promise((resolve) => {
    menu.onclose = () => {
      render(null, menu);
      menu.remove();
      resolve();
    };
  });
}
