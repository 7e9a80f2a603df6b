// Logging in, and all that leads to it.
import { useLayoutEffect, useState } from "preact/hooks";
import { post } from "../kit/api.js";
import { Form } from "../kit/form.js";
import { useLoad, useTitle } from "../kit/hooks.js";
import { html } from "../kit/html.js";

/** @typedef {{title: string, fields: import("../kit/field.js").FieldSpec[], route: string}} Step */

const EMAIL = {
  name: "email",
  label: "Email",
  type: "email",
  required: true,
  autocomplete: "email",
};
const NAME = { name: "name", label: "Name", required: true, autocomplete: "name" };
const PASSWORD = {
  name: "password",
  label: "Password",
  type: "password",
  required: true,
  autocomplete: "current-password",
};
const NEW_PASSWORD = { ...PASSWORD, autocomplete: "new-password", hint: "At least 10 characters." };
const AS_CUSTOMER = {
  name: "asCustomer",
  label: "Show my own appointments, not my work",
  type: "checkbox",
};

export function LogIn() {
  const home = useLoad(findHome, []).data;
  return html`<${Card} title="Log in">
      ${
        location.search.includes("error=auth") &&
        html`<p class="notice">That link has been used, or is too old.</p>`
      }
      <${Form} fields=${[EMAIL, PASSWORD, AS_CUSTOMER]} submit="Log in" onSubmit=${logIn} />
      <div class="spread wrap">
        <a href="/register">Create an account</a>
        <a href="/forgot-password">Forgot your password?</a>
      </div>
    <//>
    ${home && html`<a class="to-home" href=${home}>Find a shop and book</a>`}`;
}

export function Register() {
  const fields = [NAME, EMAIL, NEW_PASSWORD];
  return html`<${SendsMail} title="Create an account" fields=${fields} route="register" />`;
}

export function ForgotPassword() {
  return html`<${SendsMail}
    title="Reset your password"
    fields=${[EMAIL]}
    route="forgot-password"
  />`;
}

export function Verify() {
  const fields = [{ ...PASSWORD, hint: "The one that you chose." }];
  return html`<${FollowsLink} title="Confirm your email" fields=${fields} route="verify" />`;
}

export function Join() {
  const hint = "At least 10 characters, or yours if you have an account.";
  const fields = [NAME, { ...NEW_PASSWORD, hint }];
  return html`<${FollowsLink} title="Join the team" fields=${fields} route="join" />`;
}

export function ResetPassword() {
  const fields = [NEW_PASSWORD];
  return html`<${FollowsLink}
    title="Choose a new password"
    fields=${fields}
    route="reset-password"
  />`;
}

/** A form that goes on in a mail. @param {Step} props */
function SendsMail({ title, fields, route }) {
  const [sentTo, setSentTo] = useState("");
  /** @param {Json} values */
  const submit = (values) => post(`/v1/auth/${route}`, values).then(() => setSentTo(values.email));
  return html`<${Card} title=${sentTo ? "Check your email" : title}>
    ${
      sentTo
        ? html`<p role="status">The next step is in a message to ${sentTo}.</p>`
        : html`<${Form} fields=${fields} submit="Send me a link" onSubmit=${submit} />`
    }
    <a href="/login">Log in</a>
  <//>`;
}

/** A form that a mail's link leads to, with its token after the #. @param {Step} props */
function FollowsLink({ title, fields, route }) {
  const [isChanged, setChanged] = useState(false);
  /** @param {Json} values */
  async function submit(values) {
    const account = await post(`/v1/auth/${route}`, { ...values, token: location.hash.slice(1) });
    if (account) await logIn({ email: account.email, password: values.password });
    else setChanged(true);
  }
  return isChanged
    ? html`<${Card} title="Your password has been changed"><a href="/login">Log in</a><//>`
    : html`<${Card} title=${title}
        ><${Form} fields=${fields} submit="Continue" onSubmit=${submit}
      /><//>`;
}

/** @param {{title: string, children: View}} props */
function Card({ title, children }) {
  useTitle(`${title} · Chairtime`);
  useLayoutEffect(() => document.querySelector("input")?.focus(), []);
  return html`<p class="brand">Chairtime</p>
    <section class="card">
      <h1>${title}</h1>
      ${children}
    </section>`;
}

/** @param {Json} values */
async function logIn(values) {
  const { role } = await post("/v1/auth/login", { ...values, cookie: true });
  location.assign(role === "customer" ? "/account" : "/desk");
}

/** The company's home that `/` leads to, if there is one. */
async function findHome() {
  const { pathname } = new URL((await fetch("/")).url);
  return pathname.startsWith("/c/") ? pathname : null;
}
