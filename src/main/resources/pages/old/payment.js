import { post } from "../kit/api.js";
import { fill, h } from "./dom.js";
import { form } from "./form.js";
import { showMoney } from "./words.js";

/**
 * Takes a payment in Stripe's own form, so card details never reach this page. It is not in a dialog, which would cover a bank's challenge.
 * @param {HTMLElement} place @param {string} api the booking's tracking route @param {() => unknown} onPaid
 */
export async function pay(place, api, onPaid) {
  const [checkout, Stripe] = await Promise.all([post(`${api}/payment-intent`), loadStripe()]);
  const stripe = Stripe(checkout.publishableKey, {
    stripeAccount: checkout.stripeAccountId ?? undefined,
  });
  const elements = stripe.elements({ clientSecret: checkout.clientSecret });
  const card = h("div");
  const confirmParams = { return_url: location.origin + api.replace("/v1/public", "") };
  fill(
    place,
    card,
    form([], {}, `Pay ${showMoney(checkout.amount, checkout.currency)}`, async () => {
      const { error } = await stripe.confirmPayment({
        elements,
        confirmParams,
        redirect: "if_required",
      });
      if (error) throw new Error(error.message);
      fill(place, paymentSent());
      await onPaid();
    }),
  );
  elements.create("payment").mount(card);
}

/**
 * How a payment ended, if a bank's page has just sent the customer back here. It is told once, and the
 * client secret that Stripe added to the address is removed.
 * @returns {string | null} Stripe's word for it, such as succeeded or failed
 */
export function takeRedirectStatus() {
  const status = new URLSearchParams(location.search).get("redirect_status");
  if (status) history.replaceState(history.state, "", location.pathname);
  return status;
}

export function paymentSent() {
  return h(
    "p",
    { class: "notice", role: "status" },
    "Thank you. Your payment is on its way to the shop.",
  );
}

/** @returns {Promise<NonNullable<Window["Stripe"]>>} */
function loadStripe() {
  return new Promise((loaded, failed) => {
    const finish = () =>
      window.Stripe
        ? loaded(window.Stripe)
        : failed(new Error("The payment form could not be loaded."));
    if (window.Stripe) finish();
    else
      document.head.append(
        h("script", { src: "https://js.stripe.com/v3/", onload: finish, onerror: finish }),
      );
  });
}
