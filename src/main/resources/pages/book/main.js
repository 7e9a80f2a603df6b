import { credentials, get } from "../kit/api.js";
import { html } from "../kit/html.js";
import { currentAddress } from "../kit/router.js";
import { startPage } from "../site/page.js";
import { Flow } from "./flow.js";
import { loadMenu } from "./menu.js";
import { BookingPage } from "./page.js";
import { arrival, planIn, resumeInFrame } from "./place.js";

// A later page of this tab may have changed the basket while this one waited in the Back cache.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

await startPage(async () => {
  const { shopId, apiKey, clientId, company } = await get(
    location.pathname.replace("/book/", "/v1/public/pages/"),
  );
  Object.assign(credentials, { "x-api-key": apiKey, "x-client-id": clientId });
  const flow = new Flow(await loadMenu(shopId));
  if (arrival() === "navigate") await flow.followLink(planIn(currentAddress().query));
  resumeInFrame();
  addEventListener("message", ({ source, data }) => {
    if (source === parent && data?.isClosed) flow.leave().catch(() => {});
  });
  const view = () => html`<${BookingPage} flow=${flow} />`;
  return { company, language: flow.menu.shop.language, view };
}, "page.missing.shop");
