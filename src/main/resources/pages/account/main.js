import { credentials, get, refused } from "../kit/api.js";
import { Button } from "../kit/button.js";
import { messageOf } from "../kit/failures.js";
import { html, showPage } from "../kit/html.js";
import { ForgotPassword, Join, LogIn, Register, ResetPassword, Verify } from "./forms.js";

/** @type {Record<string, () => View>} */
const PAGES = {
  "/login": LogIn,
  "/register": Register,
  "/forgot-password": ForgotPassword,
  "/account/verify": Verify,
  "/account/join": Join,
  "/account/reset": ResetPassword,
  "/reset-password": ResetPassword,
};

const Page = PAGES[location.pathname];
if (Page) showPage(html`<main><${Page} /></main>`);
else await showAccount().catch(showFailure);

/** Anyone who is not a customer is sent on. */
async function showAccount() {
  /** @type {Profile | null} */
  const me = await get("/v1/account").catch((failure) =>
    refused(failure, 401) ? null : Promise.reject(failure),
  );
  if (me?.role !== "customer") return location.replace(me ? "/desk" : "/login");
  credentials["x-csrf-token"] = me.csrfToken;
  const { showOwn } = await import("./own.js");
  await showOwn(me);
}

/** @param {unknown} failure */
function showFailure(failure) {
  showPage(
    html`<main>
      <h1>Something went wrong</h1>
      <p role="alert">${messageOf(failure)}</p>
      <${Button} action=${() => location.reload()}>Try again<//>
    </main>`,
  );
}
