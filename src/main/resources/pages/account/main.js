import { credentials, get, post, refused } from "../kit/api.js";
import { fill, h, main, run } from "../old/dom.js";
import { form } from "../old/form.js";
import { showOwn } from "./own.js";

/** @typedef {import("../old/form.js").Field} Field */

/** @type {Field} */
const EMAIL = {
  name: "email",
  label: "Email",
  type: "email",
  required: true,
  autocomplete: "email",
};
/** @type {Field} */
const NAME = { name: "name", label: "Name", required: true, autocomplete: "name" };
/** @type {Field} */
const PASSWORD = {
  name: "password",
  label: "Password",
  type: "password",
  required: true,
  autocomplete: "current-password",
};
/** @type {Field} */
const NEW_PASSWORD = { ...PASSWORD, autocomplete: "new-password", hint: "At least 10 characters." };

const token = location.hash.slice(1);
const toLogin = h("a", { href: "/login" }, "Log in");

/** @type {Record<string, () => unknown>} */
const PAGES = {
  "/login": () =>
    page(
      "Log in",
      location.search.includes("error=auth") &&
        h("p", { class: "notice" }, "That link has been used, or is too old."),
      form(
        [
          EMAIL,
          PASSWORD,
          { name: "asCustomer", label: "Show my own appointments, not my work", type: "checkbox" },
        ],
        {},
        "Log in",
        logIn,
      ),
      h(
        "div",
        { class: "spread" },
        h("a", { href: "/register" }, "Create an account"),
        h("a", { href: "/forgot-password" }, "Forgot your password?"),
      ),
    ),
  "/register": () => byMail("Create an account", [NAME, EMAIL, NEW_PASSWORD], "register"),
  "/forgot-password": () => byMail("Reset your password", [EMAIL], "forgot-password"),
  "/account/verify": () =>
    byLink("Confirm your email", [{ ...PASSWORD, hint: "The one that you chose." }], "verify"),
  "/account/join": () =>
    byLink(
      "Join the team",
      [NAME, { ...NEW_PASSWORD, hint: "At least 10 characters, or yours if you have an account." }],
      "join",
    ),
  "/account/reset": reset,
  "/reset-password": reset,
};

await run(async () => (PAGES[location.pathname] ?? home)(), "There is no such page.");

async function home() {
  /** @type {Profile | null} */
  const me = await get("/v1/account").catch((failure) =>
    refused(failure, 401) ? null : Promise.reject(failure),
  );
  if (me?.role !== "customer") return location.replace(me ? "/desk" : "/login");
  credentials["x-csrf-token"] = me.csrfToken;
  await showOwn(me);
}

/** @param {string} title @param {Child[]} content */
function page(title, ...content) {
  document.title = `${title} · Chairtime`;
  fill(
    main,
    h("p", { class: "brand" }, "Chairtime"),
    h("section", { class: "card" }, h("h1", {}, title), content),
  );
  main.querySelector("input")?.focus();
}

/** @param {Json} values */
async function logIn(values) {
  const { role } = await post("/v1/auth/login", { ...values, cookie: true });
  location.assign(role === "customer" ? "/account" : "/desk");
}

/** @param {string} title @param {Field[]} fields @param {string} route */
function byMail(title, fields, route) {
  page(
    title,
    form(fields, {}, "Send me a link", async (values) => {
      await post(`/v1/auth/${route}`, values);
      page(
        "Check your email",
        h("p", { role: "status" }, `The next step is in a message to ${values.email}.`),
        toLogin,
      );
    }),
    toLogin,
  );
}

/** @param {string} title @param {Field[]} fields @param {string} route */
function byLink(title, fields, route) {
  page(
    title,
    form(fields, {}, "Continue", async (values) => {
      const account = await post(`/v1/auth/${route}`, { ...values, token });
      if (account) await logIn({ email: account.email, password: values.password });
      else page("Your password has been changed", toLogin);
    }),
  );
}

function reset() {
  byLink("Choose a new password", [NEW_PASSWORD], "reset-password");
}
