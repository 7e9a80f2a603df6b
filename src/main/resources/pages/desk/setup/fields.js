// Fields and choices that several set-up forms have.
import { showName } from "../../kit/words.js";

const LANGUAGES = ["en", "es", "fr", "de", "pt"];

export const NAME = { name: "name", label: "Name", required: true };

export const BOOKABLE_ONLINE = {
  name: "bookableOnline",
  label: "Can be booked online",
  type: "checkbox",
};

/** @type {import("../../kit/table.js").Column<Json>} */
export const ONLINE_COLUMN = {
  title: "Online",
  cell: ({ bookableOnline }) => (bookableOnline ? "Yes" : "Staff only"),
};

/** A whole number that must be given. @param {string} name @param {string} label */
export function number(name, label) {
  return { name, label, type: "number", required: true };
}

/** Some of the API's names, such as secret_key. @param {string[]} names @returns {Named[]} */
export function choices(names) {
  return names.map((id) => ({ id, name: showName(id) }));
}

/** The languages of the booking site, and the one that is set already. @param {string | null} [current] */
export function languageChoices(current) {
  const tags = new Set([...LANGUAGES, ...(current ? [current] : [])]);
  return [...tags].map((id) => ({ id, name: showLanguage(id) }));
}

/** @param {string} tag */
export function showLanguage(tag) {
  try {
    return new Intl.DisplayNames(["en"], { type: "language" }).of(tag) ?? tag;
  } catch {
    // Intl refuses some valid tags, such as private ones.
    return tag;
  }
}
