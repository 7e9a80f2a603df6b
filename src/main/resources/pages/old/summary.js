import { facts, h } from "./dom.js";
import { showStretch, showZone } from "../kit/time.js";
import { badge, showMoney, showName } from "./words.js";

/** @param {Appointment} appointment */
export function trackingApiOf(appointment) {
  return `/v1/public/tracking/${appointment.trackingUrl.split("/").at(-1)}`;
}

/** A booking as its customer sees it. @param {Tracking} booking */
export function summary(booking) {
  return facts([
    [
      "Status",
      [
        badge(booking.status),
        booking.status === "requested" && h("small", {}, "\nThe shop has yet to confirm it."),
      ],
    ],
    ["When", [showStretch(booking), "\n", h("small", {}, showZone(booking.timeZone))]],
    ["With", booking.stylists.join(", ")],
    ["Where", [booking.shop, booking.address].filter(Boolean).join(", ")],
    ["Price", `${showMoney(booking.price, booking.currency)} · ${showName(booking.paymentStatus)}`],
  ]);
}
