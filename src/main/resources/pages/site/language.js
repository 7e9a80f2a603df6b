// The customer's language, and its words from words/*.properties.
import { problemIn } from "../kit/api.js";
import { wording } from "../kit/wording.js";
import { attempt, recall, remember } from "./memory.js";

/** Each in its own words. @type {Named[]} */
export const LANGUAGES = [
  { id: "en", name: "English" },
  { id: "es", name: "Español" },
  { id: "fr", name: "Français" },
  { id: "de", name: "Deutsch" },
  { id: "pt", name: "Português" },
];

const CHOICE = "chairtime.language";
const BROWSER_TAGS = [Intl.DateTimeFormat().resolvedOptions().locale, ...navigator.languages];

/** @type {Map<string, Promise<Record<string, string>>>} */
const catalogues = new Map();
/** @type {Record<string, string>} */
let words = {};

export let language = "en";

/**
 * A key with `.one` and `.other` forms is chosen by `values.count`.
 * @param {string} key @param {Record<string, string | number>} [values]
 */
export function say(key, values = {}) {
  const form = "count" in values && new Intl.PluralRules(language).select(Number(values.count));
  const phrase = words[key] ?? words[`${key}.${form}`] ?? words[`${key}.other`] ?? key;
  return phrase.replace(/\{(\w+)\}/g, (_, name) => String(values[name]));
}

/** The language that the customer chose, else their browser's, if there are words for it. */
export function preferredLanguage() {
  const chosen = attempt(() => localStorage.getItem(CHOICE)) ?? recall(CHOICE);
  return firstKnown([chosen, ...navigator.languages]);
}

/** Loads the preferred language's words, else the shop's. @param {string | null} [ofShop] */
export function speak(ofShop) {
  return use(preferredLanguage() ?? firstKnown([ofShop]) ?? "en");
}

/** @param {string} chosen */
export async function chooseLanguage(chosen) {
  await use(chosen);
  attempt(() => localStorage.setItem(CHOICE, chosen));
  remember(CHOICE, chosen);
}

/** @param {string} wanted */
async function use(wanted) {
  words = await catalogueOf(wanted);
  language = document.documentElement.lang = wanted;
  Object.assign(wording, {
    locale: localeOf(wanted),
    close: say("page.close"),
    goBack: say("page.goBack"),
    loading: say("page.loading"),
    tryAgain: say("page.tryAgain"),
  });
}

/** @param {string} wanted */
function catalogueOf(wanted) {
  const catalogue =
    catalogues.get(wanted) ??
    fetch(`/assets/words/${wanted}.json`)
      .catch(() => null)
      .then(async (answer) => {
        if (answer?.ok) return answer.json();
        catalogues.delete(wanted);
        throw await problemIn(answer);
      });
  catalogues.set(wanted, catalogue);
  return catalogue;
}

/** Keeps the browser's region, so that English in Britain has its 24-hour clock. @param {string} wanted */
function localeOf(wanted) {
  const own = BROWSER_TAGS.find((tag) => tag.startsWith(`${wanted}-`));
  return own ?? [wanted, browserRegion()].filter(Boolean).join("-");
}

export function browserRegion() {
  return new Intl.Locale(BROWSER_TAGS[0]).maximize().region;
}

/** @param {(string | null | undefined)[]} tags */
function firstKnown(tags) {
  return tags
    .map((tag) => tag?.split("-")[0].toLowerCase())
    .find((code) => LANGUAGES.some(({ id }) => id === code));
}
