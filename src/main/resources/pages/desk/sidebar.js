import { useEffect, useState } from "preact/hooks";
import { withQuery } from "../kit/api.js";
import { Button, IconButton } from "../kit/button.js";
import { Select } from "../kit/field.js";
import { useLoad } from "../kit/hooks.js";
import { classes, html } from "../kit/html.js";
import { Icon } from "../kit/icon.js";
import { go, Link, useAddress } from "../kit/router.js";
import { logOut } from "../kit/session.js";
import { sectionAddress, useDesk } from "./context.js";
import { waitingRequests } from "./requests.js";

/** @typedef {import("./sections.js").Section} Section */

/** On a narrow screen it is a bar with a menu. @param {{sections: Section[], current: Section}} props */
export function Sidebar({ sections, current }) {
  const { shop, shops, revision } = useDesk();
  const { query } = useAddress();
  const [isOpen, setOpen] = useState(false);
  const requests = useLoad(() => (shop ? waitingRequests(shop) : []), [shop?.id], revision);
  const count = requests.data?.length ?? 0;
  useEffect(() => setOpen(false), [current, shop]);

  /** @param {Section} section */
  const linkTo = ({ id, title, icon }) =>
    html`<${Link} href=${sectionAddress(id)} aria-current=${id === current.id ? "page" : null}>
      <${Icon} name=${icon} />${title}
      ${id === "requests" && count > 0 && html`<span class="count">${count}</span>`}
    <//>`;
  /** @param {string} id */
  const switchTo = (id) => go(withQuery(`/desk/${current.id}`, { shop: id, date: query.date }));
  const setUp = sections.filter(({ isDaily }) => !isDaily);

  return html`<header class=${classes("sidebar", isOpen && "open")}>
    <${IconButton}
      icon="menu"
      label="Menu"
      aria-expanded=${isOpen}
      action=${() => setOpen(!isOpen)}
    />
    <span class="brand">Chairtime</span>
    ${
      shop &&
      html`<${Select}
        label="Shop"
        hideLabel
        options=${shops}
        value=${shop.id}
        onChange=${switchTo}
      />`
    }
    <div class="sidebar-menu">
      <nav aria-label="Daily work">${sections.filter(({ isDaily }) => isDaily).map(linkTo)}</nav>
      ${
        setUp.length > 0 &&
        html`<nav aria-label="Set-up">
          <small aria-hidden="true">Set-up</small>${setUp.map(linkTo)}
        </nav>`
      }
      <${Button} icon="log-out" action=${logOut}>Log out<//>
    </div>
  </header>`;
}
