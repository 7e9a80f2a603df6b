import { credentials, get } from "../kit/api.js";
import { html } from "../kit/html.js";
import { startPage } from "../site/page.js";
import { Flow } from "./flow.js";
import { loadMenu } from "./menu.js";
import { BookingPage } from "./page.js";
import { resumeInFrame } from "./place.js";

await startPage(async () => {
  const { shopId, apiKey, clientId, company } = await get(
    location.pathname.replace("/book/", "/v1/public/pages/"),
  );
  Object.assign(credentials, { "x-api-key": apiKey, "x-client-id": clientId });
  const flow = new Flow(await loadMenu(shopId));
  resumeInFrame();
  const view = () => html`<${BookingPage} flow=${flow} />`;
  return { company, language: flow.menu.shop.language, view };
}, "page.missing.shop");
