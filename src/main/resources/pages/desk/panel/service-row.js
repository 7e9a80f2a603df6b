import { IconButton } from "../../kit/button.js";
import { Combobox } from "../../kit/combobox.js";
import { Select } from "../../kit/field.js";
import { html } from "../../kit/html.js";
import { matching } from "../../kit/search.js";
import { namesOf, showMoney } from "../../kit/words.js";
import { useDesk } from "../context.js";
import { showLength } from "./booking-words.js";
import { listedTerms, memberOptions, membersFor, serviceOf } from "./choices.js";

/** @typedef {import("./choices.js").Choice} Choice */

/**
 * One service of a booking: what, with whom and how long.
 * @param {object} props
 * @param {string} props.label
 * @param {Choice} props.choice
 * @param {(change: Partial<Choice>) => void} props.onChange
 * @param {() => void} [props.onRemove]
 * @param {boolean} [props.hideLength]
 * @param {boolean} [props.namesSomeone] leaves out "Anyone"
 */
export function ServiceRow({ label, choice, onChange, onRemove, hideLength, namesSomeone }) {
  const desk = useDesk();
  const service = serviceOf(desk, choice.serviceId);
  return html`<div class="service-row" role="group" aria-label=${label}>
    <div class="service-row-line">
      <${Combobox}
        label=${label}
        placeholder="Choose or type"
        value=${service?.name}
        search=${(/** @type {string} */ text) => serviceOptions(desk, choice.memberId, text)}
        onChoose=${(/** @type {Named} */ { id }) => onChange({ serviceId: id })}
      />
      ${onRemove && html`<${IconButton} icon="close" label="Remove this service" action=${onRemove} />`}
    </div>
    <div class="service-row-line">
      <${Select}
        label="With"
        options=${memberOptions(desk, service, namesSomeone)}
        value=${choice.memberId}
        onChange=${(/** @type {string} */ memberId) => onChange({ memberId })}
      />
      ${
        !hideLength &&
        !service?.allDay &&
        html`<label class="field minutes">
          <span>Minutes</span>
          <input
            type="number"
            min="1"
            max="1440"
            placeholder=${service && listedTerms(service, choice.memberId).minutes}
            value=${choice.minutes ?? ""}
            onInput=${(/** @type {Json} */ event) => onChange({ minutes: Number(event.target.value) || undefined })}
          />
        </label>`
      }
    </div>
  </div>`;
}

/** The chosen member's own services come first. @param {Desk} desk @param {string} memberId @param {string} text */
function serviceOptions(desk, memberId, text) {
  const member = namesOf([...desk.stylists, ...desk.resources], [memberId]);
  return matching(desk.services, text, ({ name, category }) => `${name} ${category ?? ""}`)
    .map((service) => {
      const { minutes, price } = listedTerms(service, memberId);
      const isTheirs = !member || membersFor(desk, service).some(({ id }) => id === memberId);
      const detail = [
        service.category,
        service.allDay ? "All day" : showLength(minutes),
        showMoney(price, desk.shop.currency) + (service.priceUnit === "hour" ? " an hour" : ""),
        !isTheirs && `not with ${member}`,
      ];
      return {
        id: service.id,
        name: service.name,
        detail: detail.filter(Boolean).join(" · "),
        isTheirs,
      };
    })
    .filter(({ isTheirs }) => isTheirs || desk.me.role !== "stylist")
    .sort((one, other) => Number(other.isTheirs) - Number(one.isTheirs));
}
