/**
 * Whether to offer blocks, refunds and the customers' records, which a stylist does not have. The
 * server checks every request whatever is shown here.
 * @param {Profile} me
 */
export function runsDesk({ role }) {
  return role !== "stylist";
}
