/** How the kit speaks. A page in another language replaces these before it draws. */
export const wording = {
  /** For dates and money. By default the browser's. @type {string | undefined} */
  locale: undefined,
  close: "Close",
  goBack: "Go back",
  loading: "Loading…",
  tryAgain: "Try again",
  /** Words a failure in place of the kit. @type {((failure: unknown) => string) | undefined} */
  explain: undefined,
};
