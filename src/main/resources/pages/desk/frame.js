import { useEffect } from "preact/hooks";
import { all } from "../kit/api.js";
import { Button } from "../kit/button.js";
import { useLoad, useTitle } from "../kit/hooks.js";
import { html } from "../kit/html.js";
import { WhenLoaded } from "../kit/loading.js";
import { addressWith, go, useAddress } from "../kit/router.js";
import { logOut } from "../kit/session.js";
import { useChanges } from "./changes.js";
import { DeskContext } from "./context.js";
import { Panel } from "./panel/panel.js";
import { sectionsFor } from "./sections.js";
import { Sidebar } from "./sidebar.js";

const LAST_SHOP = "shop";

/**
 * The sidebar, the section that the address names, and the side panel.
 * @param {{me: Profile, checkSession: () => Promise<unknown>}} props
 */
export function Frame({ me, checkSession }) {
  const { path, query } = useAddress();
  const shopId = query.shop ?? localStorage.getItem(LAST_SHOP);
  const catalog = useLoad(() => loadCatalog(shopId), [], shopId);
  const shop = catalog.data?.shop;
  const { revision, changed, isOffline } = useChanges(shop?.id, () =>
    checkSession().catch(() => null),
  );
  const sections = sectionsFor(me.role, Boolean(shop));
  const section =
    sections.find(({ id }) => path === `/desk/${id}`) ??
    sections.find(({ id }) => !shop && id === "shops") ??
    sections.at(0);
  useTitle(catalog.data && section ? `${section.title} · Chairtime` : "Chairtime");

  useEffect(() => {
    // A late answer must not turn the desk back from a shop that was chosen meanwhile.
    if (!shop || catalog.data?.askedFor !== shopId) return;
    localStorage.setItem(LAST_SHOP, shop.id);
    go(addressWith({ shop: shop.id }), { replace: true });
  }, [shop]);

  if (!catalog.data) return html`<main><${WhenLoaded} loaded=${catalog}>${() => null}<//></main>`;
  if (!section)
    return html`<main>
      <h1>You have no hours in any shop yet</h1>
      <div><${Button} action=${logOut}>Log out<//></div>
    </main>`;
  /** @type {Desk} */
  const desk = { me, ...catalog.data, revision, changed, reloadCatalog: catalog.reload };
  return html`<${DeskContext.Provider} value=${desk}>
    <div class="frame">
      <${Sidebar} sections=${sections} current=${section} />
      <main class="section-${section.id}">
        ${
          isOffline &&
          html`<p class="notice" role="alert">
            The connection is lost, so this may be out of date. Trying again…
          </p>`
        }
        <${section.View} key=${shop?.id} />
        ${shop && html`<${Panel} key="panel-${shop.id}" />`}
      </main>
    </div>
  <//>`;
}

/** The shops, and the team and services of this one, or else of the first. @param {string | null} shopId */
async function loadCatalog(shopId) {
  /** @type {Shop[]} */
  const shops = await all("/v1/shops");
  const shop = shops.find(({ id }) => id === shopId) ?? shops[0];
  const [stylists, resources, services] = await Promise.all(
    ["stylists", "resources", "services"].map((list) =>
      shop ? all(`/v1/shops/${shop.id}/${list}`) : [],
    ),
  );
  return { askedFor: shopId, shops, shop, stylists, resources, services };
}
