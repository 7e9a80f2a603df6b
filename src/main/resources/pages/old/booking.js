import { get, post } from "../kit/api.js";
import { ask, button, dialog, fill, h, messageOf, toast } from "./dom.js";
import { pay, paymentSent, takeRedirectStatus } from "./payment.js";
import { summary } from "./summary.js";
import { showDate, showTime } from "../kit/time.js";
import { TimePicker } from "./times.js";

/**
 * One booking, with what its customer may still do to it.
 * @param {string} api its tracking route @param {"h1" | "h2"} heading
 */
export async function bookingCard(api, heading) {
  const card = h("section", { class: "card" });
  const payment = h("div", { class: "stack" });

  /** @param {Tracking} booking */
  function show(booking) {
    const stands = ["reserved", "requested", "confirmed"].includes(booking.status);
    const title = h(heading, { tabindex: -1 }, booking.service);
    const redrawn = card.isConnected;
    fill(
      card,
      title,
      summary(booking),
      stands &&
        booking.expiresAt &&
        h(
          "p",
          { class: "notice" },
          `Unless it is settled, this lapses on ${showDate(booking.expiresAt)} at ${showTime(booking.expiresAt)}.`,
        ),
      h(
        "div",
        { class: "row" },
        booking.status === "reserved" &&
          button("Accept this time", async () => show(await post(`${api}/accept`)), {
            class: "primary",
          }),
        booking.canPay &&
          button("Pay now", () => pay(payment, api, awaitPayment), { class: "primary" }),
        stands && h("a", { class: "button", href: `${api}/calendar.ics` }, "Add to calendar"),
        booking.canReschedule && button("Move", () => move(booking)),
        booking.canCancel && button("Cancel", cancel),
        !stands && h("a", { class: "button", href: `/book/${booking.shopSlug}` }, "Book again"),
      ),
      booking.paymentStatus === "refund_failed" &&
        h("p", { class: "notice" }, "Your refund did not go through. Please contact the shop."),
      stands &&
        !booking.canCancel &&
        h("small", {}, "It is too late to cancel online. Please contact the shop."),
      payment,
    );
    if (redrawn) title.focus();
  }

  async function cancel() {
    if (await ask("Cancel this appointment?", "Cancel it")) show(await post(`${api}/cancel`));
  }

  /** The server hears from Stripe a moment after this page does, or asks within a minute or so. */
  async function awaitPayment() {
    for (let tries = 0; tries < 30; tries++) {
      const booking = await get(api);
      if (booking.paymentStatus !== "unpaid") return show(booking);
      await new Promise((resume) => setTimeout(resume, 1000 + 200 * tries));
    }
  }

  /** @param {Tracking} booking */
  function move(booking) {
    dialog("Choose a new time", (close) => {
      const picker = new TimePicker(booking.timeZone, look, async (start) => {
        try {
          show(await post(`${api}/reschedule`, { start }));
        } catch (failure) {
          await look(picker.date);
          throw failure;
        }
        close();
        toast("Your appointment has been moved.");
      });

      /** @param {string} date */
      async function look(date) {
        const found = await get(`${api}/availability`, { from: date, to: date }).catch(
          (failure) => ({ slots: [], why: messageOf(failure) }),
        );
        if (date === picker.date)
          picker.show(
            found.slots,
            h("p", { class: "empty" }, found.why ?? "No times on this day."),
          );
      }

      picker.pick(booking.start.slice(0, 10));
      return picker.element;
    });
  }

  const booking = await get(api);
  show(booking);
  const redirected = takeRedirectStatus();
  if (redirected && booking.paymentStatus === "unpaid") {
    if (["succeeded", "processing", "pending"].includes(redirected)) {
      fill(payment, paymentSent());
      awaitPayment().catch((failure) => toast(messageOf(failure), "alert"));
    } else
      fill(
        payment,
        h(
          "p",
          { class: "error", role: "alert" },
          "The payment did not go through. Please try again.",
        ),
      );
  }
  return card;
}
