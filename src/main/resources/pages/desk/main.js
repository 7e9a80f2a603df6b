import { credentials, get, refused, withQuery } from "../kit/api.js";
import { useLoad } from "../kit/hooks.js";
import { html, showPage } from "../kit/html.js";
import { WhenLoaded } from "../kit/loading.js";
import { currentAddress, go } from "../kit/router.js";
import { Frame } from "./frame.js";

// A bookmark may name its section as /desk#customers.
if (location.hash)
  go(withQuery(`/desk/${location.hash.slice(1)}`, currentAddress().query), { replace: true });
showPage(html`<${SignedIn} />`);

function SignedIn() {
  const me = useLoad(signedIn, []);
  if (me.data) return html`<${Frame} me=${me.data} checkSession=${signedIn} />`;
  return html`<main><${WhenLoaded} loaded=${me}>${() => null}<//></main>`;
}

/** Anyone who is not staff is sent away. @returns {Promise<Profile | undefined>} */
async function signedIn() {
  const me = await get("/v1/account").catch((failure) =>
    refused(failure, 401) ? null : Promise.reject(failure),
  );
  if (!me || me.role === "customer") return void location.replace(me ? "/account" : "/login");
  credentials["x-csrf-token"] = me.csrfToken;
  return me;
}
