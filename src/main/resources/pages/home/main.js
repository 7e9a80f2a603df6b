import { credentials, get } from "../kit/api.js";
import { html } from "../kit/html.js";
import { preferredLanguage } from "../site/language.js";
import { startPage } from "../site/page.js";
import { Finder } from "./finder.js";

await startPage(async () => {
  const company = await get(location.pathname.replace("/c/", "/v1/public/companies/"));
  const { apiKey, clientId } = company.key;
  Object.assign(credentials, { "x-api-key": apiKey, "x-client-id": clientId });
  // A company has no language of its own, so its first shop stands for it.
  const shops = preferredLanguage() ? [] : (await get("/v1/public/shops", { limit: 1 })).items;
  const view = () => html`<${Finder} company=${company} />`;
  return { company, language: shops[0]?.language, view };
}, "page.missing.company");
