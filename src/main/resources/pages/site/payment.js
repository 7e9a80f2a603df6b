// Takes a payment in Stripe's own form, so card details never reach this page. The form is not in
// a dialog, which would cover a bank's challenge.
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { get, post } from "../kit/api.js";
import { Button } from "../kit/button.js";
import { Form } from "../kit/form.js";
import { html } from "../kit/html.js";
import { showMoney } from "../kit/words.js";
import { Explained } from "./failures.js";
import { language, say } from "./language.js";

/** @typedef {{stripe: any, elements: any, amount: string, currency: string}} Checkout */

const CHECKS = 30;

/**
 * How a payment ended, if a bank's page has just sent the customer back here. It is told once, and
 * the client secret that Stripe added to the address is removed.
 * @returns {"sent" | "failed" | undefined}
 */
export function takeRedirectOutcome() {
  const status = new URLSearchParams(location.search).get("redirect_status");
  if (!status) return undefined;
  history.replaceState(history.state, "", location.pathname);
  return ["succeeded", "processing", "pending"].includes(status) ? "sent" : "failed";
}

/**
 * @param {object} props
 * @param {string} props.api the booking's tracking route
 * @param {Tracking} props.booking
 * @param {"sent" | "failed"} [props.redirected]
 * @param {(booking: Tracking) => void} props.onPaid
 */
export function Payment({ api, booking, redirected, onPaid }) {
  const [outcome, setOutcome] = useState(redirected);
  const [checkout, setCheckout] = useState(/** @type {Checkout | null} */ (null));
  const isUnpaid = booking.paymentStatus === "unpaid";
  const isAwaited = isUnpaid && outcome === "sent";

  // The server hears from Stripe a moment after this page does, or asks within a minute or so.
  useEffect(() => {
    let isWanted = isAwaited;
    (async () => {
      for (let check = 0; isWanted && check < CHECKS; check++) {
        const latest = await get(api).catch(() => booking);
        if (isWanted && latest.paymentStatus !== "unpaid") return onPaid(latest);
        await new Promise((resume) => setTimeout(resume, 1000 + 200 * check));
      }
    })();
    return () => (isWanted = false);
  }, [isAwaited]);

  if (isAwaited) return html`<p class="notice" role="status">${say("page.pay.sent")}</p>`;
  if (!booking.canPay) return null;
  if (checkout)
    return html`<${CardForm} api=${api} checkout=${checkout} onSent=${() => setOutcome("sent")} />`;
  return html`
    ${outcome === "failed" && html`<p class="error" role="alert">${say("page.pay.failed")}</p>`}
    <${Button} class="primary" action=${async () => setCheckout(await begin(api))}>
      ${say("page.pay.now")}
    <//>
  `;
}

/** @param {{api: string, checkout: Checkout, onSent: () => void}} props */
function CardForm({ api, checkout: { stripe, elements, amount, currency }, onSent }) {
  const place = useRef(null);
  useLayoutEffect(() => void elements.create("payment").mount(place.current), []);

  async function confirm() {
    const { error } = await stripe.confirmPayment({
      elements,
      confirmParams: { return_url: location.origin + api.replace("/v1/public", "") },
      redirect: "if_required",
    });
    if (error) throw new Explained(error.message ?? say("page.pay.failed"));
    onSent();
  }

  const submit = say("page.pay.amount", { amount: showMoney(amount, currency) });
  return html`<div ref=${place} />
    <${Form} fields=${[]} submit=${submit} onSubmit=${confirm} />`;
}

/** @param {string} api @returns {Promise<Checkout>} */
async function begin(api) {
  const [intent, Stripe] = await Promise.all([post(`${api}/payment-intent`), loadStripe()]);
  const stripe = Stripe(intent.publishableKey, {
    stripeAccount: intent.stripeAccountId ?? undefined,
    locale: language,
  });
  return { ...intent, stripe, elements: stripe.elements({ clientSecret: intent.clientSecret }) };
}

/** @returns {Promise<NonNullable<Window["Stripe"]>>} */
function loadStripe() {
  return new Promise((loaded, failed) => {
    const finish = () =>
      window.Stripe ? loaded(window.Stripe) : failed(new Explained(say("page.pay.noForm")));
    if (window.Stripe) return finish();
    const script = document.createElement("script");
    Object.assign(script, { src: "https://js.stripe.com/v3/", onload: finish, onerror: finish });
    document.head.append(script);
  });
}
