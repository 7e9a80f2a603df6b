// Finds a company's shops by name, address or nearness.
import { useState } from "preact/hooks";
import { get } from "../kit/api.js";
import { Button } from "../kit/button.js";
import { useLoad, useSettled, useTitle } from "../kit/hooks.js";
import { html } from "../kit/html.js";
import { WhenLoaded } from "../kit/loading.js";
import { addressWith, go, useAddress } from "../kit/router.js";
import { Explained } from "../site/failures.js";
import { say } from "../site/language.js";
import { recall, remember } from "../site/memory.js";
import { SearchBox } from "../site/search-box.js";
import { ShopCard } from "./shop.js";

const SHOPS_AT_ONCE = 6;

/** @param {{company: PublicCompany}} props */
export function Finder({ company }) {
  const { q = "" } = useAddress().query;
  // The place stays out of the address, which may be shared.
  const [place, setPlace] = useState(recall("place"));
  const query = { q: useSettled(q.trim(), 250), near: place };
  useTitle(`${company.name} · ${say("page.find.title")}`);

  async function toggleNear() {
    const next = place ? null : await locate();
    remember("place", next);
    setPlace(next);
  }

  return html`
    <main>
      <div class="hero">
        <h1>${say("page.find.title")}</h1>
        <p>${say("page.find.lead")}</p>
        <div class="find" role="search">
          <${SearchBox}
            label=${say("page.find.search")}
            value=${q}
            onInput=${(/** @type {string} */ q) => go(addressWith({ q }), { replace: true })}
          />
          <${Button} icon="pin" aria-pressed=${Boolean(place)} action=${toggleNear}>
            ${say("page.find.near")}
          <//>
        </div>
      </div>
      <div class="shops"><${Shops} key=${JSON.stringify(query)} query=${query} /></div>
    </main>
    <footer><a href="/login">${say("page.find.staff")}</a></footer>
  `;
}

/** One page of shops, and the next on request. @param {{query: Json}} props @returns {View} */
function Shops({ query }) {
  const [wantsMore, setWantsMore] = useState(false);
  const loaded = useLoad(
    () => get("/v1/public/shops", { ...query, details: true, limit: SHOPS_AT_ONCE }),
    [query],
  );
  /** @param {ListPage<FoundShop>} page */
  const cards = ({ items, nextCursor }) => html`
    ${items.map((shop) => html`<${ShopCard} key=${shop.id} shop=${shop} />`)}
    ${items.length === 0 && html`<p class="empty" role="status">${say("page.find.none")}</p>`}
    ${
      nextCursor &&
      (wantsMore
        ? html`<${Shops} query=${{ ...query, cursor: nextCursor }} />`
        : html`<${Button} action=${() => setWantsMore(true)}>${say("page.showMore")}<//>`)
    }
  `;
  return html`<${WhenLoaded} loaded=${loaded}>${cards}<//>`;
}

/** To about 100 metres, which is all that the finder needs to know. @returns {Promise<string>} */
function locate() {
  return new Promise((found, failed) =>
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => found(`${coords.latitude.toFixed(3)},${coords.longitude.toFixed(3)}`),
      () => failed(new Explained(say("page.find.noPlace"))),
      { timeout: 15_000, maximumAge: 300_000 },
    ),
  );
}
