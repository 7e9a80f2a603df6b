// Searches a list that the page already has.

/**
 * The items in whose text every typed word is found, whatever the case and accents.
 * @template T @param {T[]} items @param {string} typed @param {(item: T) => string} textOf
 */
export function matching(items, typed, textOf) {
  const words = plain(typed).split(/\s+/).filter(Boolean);
  return items.filter((item) => words.every((word) => plain(textOf(item)).includes(word)));
}

/** @param {string} text */
function plain(text) {
  return text
    .normalize("NFD")
    .replace(/[\p{M}'’]/gu, "")
    .toLowerCase();
}
