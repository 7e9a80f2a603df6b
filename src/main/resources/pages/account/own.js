import { get } from "../kit/api.js";
import { bookingCard } from "../old/booking.js";
import { button, fill, h, main } from "../old/dom.js";
import { logOut } from "../kit/session.js";
import { trackingApiOf } from "../old/summary.js";

/** A customer's appointments, in every company. @param {Profile} me */
export async function showOwn(me) {
  document.title = "Your appointments";
  const now = new Date(Date.now()).toISOString();
  const past = h("div", { class: "stack" });
  fill(
    past,
    h(
      "div",
      {},
      button("Show earlier ones", () => list(past, { to: now }, "You have had none.")),
    ),
  );
  const coming = h("div", { class: "stack" });
  fill(
    main,
    h(
      "header",
      { class: "spread" },
      h("div", {}, h("h1", {}, document.title), h("p", { class: "quiet" }, me.account.email)),
      button("Log out", logOut),
    ),
    coming,
    past,
  );
  await list(
    coming,
    { from: now },
    "Nothing is coming up. Bookings made with your email appear here.",
  );
}

/** @param {HTMLElement} place @param {Json} query @param {string} whenNone */
async function list(place, query, whenNone) {
  /** @type {{items: Appointment[], nextCursor: string | null}} */
  const { items, nextCursor } = await get("/v1/appointments", { ...query, limit: 10 });
  const rest = h("div", { class: "stack" });
  fill(
    rest,
    nextCursor && button("Show more", () => list(rest, { ...query, cursor: nextCursor }, whenNone)),
  );
  fill(
    place,
    items.length
      ? await Promise.all(items.map((one) => bookingCard(trackingApiOf(one), "h2")))
      : h("p", { class: "card empty" }, whenNone),
    rest,
  );
}
