/** The booking that the address names, or the form for a new one. */
export function Panel() {
  return null;
}
