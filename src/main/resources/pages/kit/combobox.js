import { useEffect, useId, useState } from "preact/hooks";
import { messageOf } from "./failures.js";
import { useLoad, useSettled } from "./hooks.js";
import { html } from "./html.js";

/** @typedef {{id: string, name: string, detail?: View} & Json} Option */

/**
 * A text field that offers matches as one types. Arrow keys choose, and Enter takes the choice.
 * @param {object} props
 * @param {string} props.label
 * @param {(text: string) => Option[] | Promise<Option[]>} props.search gets "" before any typing
 * @param {(option: Option) => unknown} props.onChoose
 * @param {string} [props.value] the name of the current choice, shown when nothing is typed
 * @param {string} [props.placeholder]
 * @param {boolean} [props.hideLabel]
 * @param {boolean} [props.autofocus]
 */
export function Combobox({ label, search, onChoose, value, placeholder, hideLabel, autofocus }) {
  const id = useId();
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const [isOpen, setOpen] = useState(false);
  const [active, setActive] = useState(0);
  const [isEnterWaiting, setEnterWaiting] = useState(false);
  const wanted = typed?.trim() ?? "";
  const text = useSettled(wanted);
  const { data, failure } = useLoad(
    async () => ({ text, options: isOpen ? await search(text) : [] }),
    [isOpen],
    text,
  );
  const options = data?.options ?? [];
  const isCurrent = isOpen && data?.text === wanted;

  // A quick typist presses Enter before the matches have come, and must not get an earlier match.
  useEffect(() => {
    if (!isEnterWaiting || !isCurrent) return;
    setEnterWaiting(false);
    if (options[active]) choose(options[active]);
  }, [isEnterWaiting, isCurrent]);
  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [active]);

  function close() {
    setOpen(false);
    setTyped(null);
    setActive(0);
    setEnterWaiting(false);
  }

  /** @param {Option} option */
  function choose(option) {
    close();
    onChoose(option);
  }

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && !isOpen) setOpen(true);
    else if (step) setActive((active + step + options.length) % (options.length || 1));
    else if (event.key === "Enter" && isOpen) setEnterWaiting(true);
    else if (event.key === "Escape" && isOpen) close();
    else return;
    event.preventDefault();
  }

  /** @param {InputEvent} event */
  function onInput(event) {
    setTyped(/** @type {HTMLInputElement} */ (event.target).value);
    setOpen(true);
    setActive(0);
    setEnterWaiting(false);
  }

  const isShown = options.length > 0;
  const isEmpty = isCurrent && wanted !== "" && !isShown;
  return html`<div class="combobox">
    <label class="field">
      <span class=${hideLabel ? "unseen" : null}>${label}</span>
      <input
        role="combobox"
        autocomplete="off"
        aria-autocomplete="list"
        aria-expanded=${isShown}
        aria-controls=${id}
        aria-activedescendant=${isShown ? `${id}-${active}` : null}
        autofocus=${autofocus}
        placeholder=${placeholder}
        value=${typed ?? value ?? ""}
        onFocus=${(/** @type {Json} */ event) => event.target.select()}
        onClick=${() => setOpen(true)}
        onBlur=${close}
        onInput=${onInput}
        onKeyDown=${onKeyDown}
      />
    </label>
    <ul id=${id} role="listbox" aria-label=${label} hidden=${!isShown} onMouseDown=${keepFocus}>
      ${options.map(
        (option, place) =>
          html`<li
            id=${`${id}-${place}`}
            role="option"
            aria-selected=${place === active}
            onClick=${() => choose(option)}
          >
            <span>${option.name}</span>${option.detail && html`<small>${option.detail}</small>`}
          </li>`,
      )}
    </ul>
    ${
      (failure || isEmpty) &&
      html`<p class="combobox-message" role="status">
        ${failure ? messageOf(failure) : "Nothing matches."}
      </p>`
    }
  </div>`;
}

/** @param {MouseEvent} event */
function keepFocus(event) {
  event.preventDefault();
}
