import { all, credentials, get, refused } from "../kit/api.js";
import { button, fill, h, main, messageOf, run } from "../kit/dom.js";
import { select } from "../kit/form.js";
import { follow } from "../kit/live.js";
import { logOut } from "../kit/session.js";
import { keys, staff, webhooks } from "./access.js";
import { calendar } from "./calendar.js";
import { services, shops, stylists } from "./catalogue.js";
import { customers } from "./customers.js";
import { figures } from "./figures.js";
import { hours } from "./hours.js";
import { queue, waiting } from "./queue.js";
import { transfer } from "./transfer.js";

const ROLES = ["stylist", "manager", "owner"];
const EVENTS = ["created", "updated", "rescheduled", "cancelled", "trashed", "deleted"]
  .map((what) => `appointment.${what}`)
  .concat("availability.created", "availability.updated", "availability.deleted", "reset");

/** @type {{id: string, title: string, least: string, needsShop?: boolean, show: (desk: Desk) => Promise<Child>}[]} */
const VIEWS = [
  { id: "calendar", title: "Calendar", least: "stylist", needsShop: true, show: calendar },
  { id: "requests", title: "Requests", least: "stylist", needsShop: true, show: queue },
  { id: "customers", title: "Customers", least: "manager", show: customers },
  { id: "figures", title: "Figures", least: "manager", needsShop: true, show: figures },
  { id: "hours", title: "Hours", least: "manager", needsShop: true, show: hours },
  { id: "shops", title: "Shops", least: "manager", show: shops },
  { id: "stylists", title: "Stylists", least: "owner", show: stylists },
  { id: "services", title: "Services", least: "owner", show: services },
  { id: "staff", title: "Logins", least: "owner", show: staff },
  { id: "keys", title: "Keys", least: "owner", show: keys },
  { id: "webhooks", title: "Webhooks", least: "owner", show: webhooks },
  { id: "data", title: "Import and export", least: "owner", show: transfer },
];

const top = h("header", { class: "top" });
const offline = h(
  "p",
  { class: "notice offline", role: "alert", hidden: true },
  "The connection is lost, so this may be out of date. Trying again…",
);
let current = new AbortController();

document.body.prepend(top, offline);
addEventListener("hashchange", open);
await open();

async function open() {
  current.abort();
  const { signal } = (current = new AbortController());
  await run(async () => {
    const me = await signedIn();
    if (me) await show(me, signal);
  }, "That is no longer there.");
}

/** Anyone else is sent away. @returns {Promise<Profile | undefined>} */
async function signedIn() {
  const me = await get("/v1/account").catch((failure) =>
    refused(failure, 401) ? null : Promise.reject(failure),
  );
  if (!me || me.role === "customer") return void location.replace(me ? "/account" : "/login");
  credentials["x-csrf-token"] = me.csrfToken;
  return me;
}

/** @param {Profile} me @param {AbortSignal} signal */
async function show(me, signal) {
  /** @type {Shop[]} */
  const known = await all("/v1/shops");
  const shop = known.find(({ id }) => id === localStorage.getItem("shop")) ?? known[0];
  const allowed = VIEWS.filter(
    (view) => ROLES.indexOf(view.least) <= ROLES.indexOf(me.role) && (shop || !view.needsShop),
  );
  const view =
    allowed.find(({ id }) => `#${id}` === location.hash) ??
    allowed.find(({ id }) => !shop && id === "shops") ??
    allowed[0];
  if (!view)
    return fill(
      main,
      h("h1", {}, "You have no hours in any shop yet"),
      h("div", {}, button("Log out", logOut)),
    );
  history.replaceState(null, "", `#${view.id}`);
  const [team, resources, menu] = await Promise.all(
    ["stylists", "resources", "services"].map((list) =>
      shop ? all(`/v1/shops/${shop.id}/${list}`) : [],
    ),
  );
  /** @type {(() => Promise<unknown>)[]} */
  const refreshers = [];
  /** @type {Desk} */
  const desk = {
    me,
    shop,
    shops: known,
    stylists: team,
    resources,
    services: menu,
    signal,
    reload: open,
    onChange: (refresh) => refreshers.push(refresh),
  };
  const content = await view.show(desk);
  if (signal.aborted) return;

  const count = h("span", { class: "count" });
  const switcher = select(known, shop?.id, {
    "aria-label": "Shop",
    onchange: () => {
      localStorage.setItem("shop", switcher.value);
      open();
    },
  });
  document.title = `${view.title} · Chairtime`;
  fill(
    top,
    h(
      "div",
      { class: "spread" },
      h("span", { class: "brand" }, "Chairtime"),
      shop && switcher,
      button("Log out", logOut, { class: "plain" }),
    ),
    h(
      "nav",
      {},
      allowed.map(({ id, title }) =>
        h(
          "a",
          { href: `#${id}`, "aria-current": id === view.id && "page" },
          title,
          id === "requests" && count,
        ),
      ),
    ),
  );
  top.querySelector("[aria-current]")?.scrollIntoView({ inline: "center", block: "nearest" });
  fill(main, content);
  if (!shop) return;
  desk.onChange(async () => fill(count, (await waiting(shop)).length || null));
  keepFresh(desk, refreshers);
}

/** Reads afresh after each event, and after each gap in the stream. @param {Desk} desk @param {(() => Promise<unknown>)[]} refreshers */
function keepFresh(desk, refreshers) {
  let running = false;
  let stale = false;

  async function refresh() {
    stale = true;
    if (running) return;
    running = true;
    while (stale && !desk.signal.aborted) {
      stale = false;
      const failure = await Promise.all(refreshers.map((one) => one())).then(() => null, messageOf);
      offline.hidden = !failure;
      stale ||= Boolean(failure);
      await new Promise((resume) => setTimeout(resume, failure ? 3000 : 300));
    }
    running = false;
  }

  follow(`/v1/events?shopId=${desk.shop.id}`, desk.signal, {
    ...Object.fromEntries(EVENTS.map((type) => [type, refresh])),
    open: refresh,
    error() {
      offline.hidden = false;
      signedIn().catch(() => null);
    },
  });
}
