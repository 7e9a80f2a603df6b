// Starts a customer's page, and draws the company's name and the language switch above it.
import { useLayoutEffect, useState } from "preact/hooks";
import { refused } from "../kit/api.js";
import { Button } from "../kit/button.js";
import { messageOf } from "../kit/failures.js";
import { Select } from "../kit/field.js";
import { useTitle } from "../kit/hooks.js";
import { html, showPage } from "../kit/html.js";
import { Icon } from "../kit/icon.js";
import { toast } from "../kit/toast.js";
import { wording } from "../kit/wording.js";
import { explain } from "./failures.js";
import { LANGUAGES, chooseLanguage, language, preferredLanguage, say, speak } from "./language.js";
import { isFramed } from "./memory.js";

/**
 * @typedef {object} Page
 * @property {() => View} view
 * @property {PublicCompany} [company]
 * @property {string | null} [language] the shop's
 */

/** @param {() => Promise<Page>} load @param {string} [whenMissing] the key of the words for a 404 */
export async function startPage(load, whenMissing) {
  const early = preferredLanguage() && speak().catch(() => {});
  /** @type {Page} */
  const page = await load().catch((failure) => ({
    view: () => html`<${Failure} failure=${failure} whenMissing=${whenMissing} />`,
  }));
  try {
    await early;
    await speak(page.language);
    wording.explain = explain;
    showPage(html`<${Site} page=${page} />`);
  } catch (withoutWords) {
    showPage(html`<${Failure} failure=${withoutWords} />`);
  }
}

/** @param {{page: Page}} props */
function Site({ page: { company, view } }) {
  const [, setSpoken] = useState(language);
  useLayoutEffect(() => void (company && paint(company.brand)), []);
  useLayoutEffect(tellWidget, [language]);

  /** @param {string} chosen */
  function change(chosen) {
    chooseLanguage(chosen).then(
      () => setSpoken(chosen),
      (failure) => toast(explain(failure), { isFailure: true }),
    );
  }

  return html`
    <header class="site-head">
      <div class="spread">
        ${company ? html`<${Company} company=${company} />` : html`<span />`}
        <div class="language">
          <${Icon} name="globe" />
          <${Select}
            hideLabel
            label=${say("page.language")}
            options=${LANGUAGES}
            value=${language}
            onChange=${change}
          />
        </div>
      </div>
    </header>
    ${view()}
  `;
}

/** A widget is for one shop, so it has no link to the others. @param {{company: PublicCompany}} props */
function Company({ company: { name, slug, hasHome, brand } }) {
  const mark = html`${brand.logoUrl && html`<img src=${brand.logoUrl} alt="" />`}
    <span>${name}</span>`;
  return isFramed || !hasHome
    ? html`<span class="company">${mark}</span>`
    : html`<a class="company" href="/c/${slug}">${mark}</a>`;
}

/** @param {{failure: unknown, whenMissing?: string}} props */
function Failure({ failure, whenMissing }) {
  const isMissing = whenMissing && refused(failure, 401, 403, 404);
  const message = isMissing ? say(whenMissing) : messageOf(failure);
  useTitle(message);
  return html`<main>
    <div class="card empty">
      <h1>${message}</h1>
      ${!isMissing && html`<${Button} action=${() => location.reload()}>${wording.tryAgain}<//>`}
    </div>
  </main>`;
}

/** @param {Brand} brand */
function paint({ color, onColor, textColor, tint }) {
  // textColor is readable on white and on the tint. It also stands on the page's greys here.
  const accent = `color-mix(in srgb, ${textColor} 90%, black)`;
  const variables = { brand: color, "on-brand": onColor, accent, tint };
  for (const [name, value] of Object.entries(variables))
    document.documentElement.style.setProperty(`--${name}`, value);
}

/** widget.js has no words of its own for the frame's title and its button. */
function tellWidget() {
  const labels = {
    close: say("page.close"),
    book: say("page.find.title"),
    tracking: say("page.yourAppointment"),
  };
  if (isFramed) parent.postMessage({ labels }, "*");
}
