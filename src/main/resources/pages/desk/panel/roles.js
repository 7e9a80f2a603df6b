/**
 * Whether to offer the customers' records and refunds, which a stylist does not have. The server
 * checks every request whatever is shown here.
 * @param {Profile} me
 */
export function runsDesk({ role }) {
  return role !== "stylist";
}
