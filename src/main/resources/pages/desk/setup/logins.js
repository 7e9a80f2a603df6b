import { all } from "../../kit/api.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { namesOf, showName } from "../../kit/words.js";
import { useDesk } from "../context.js";
import { choices } from "./fields.js";
import { Records } from "./records.js";

/** @typedef {import("./records.js").RecordKind} RecordKind */

/** @type {Record<string, string>} */
const ROLES = {
  stylist: "Sees and books their own day.",
  receptionist: "Runs the calendar and customers of their shops. No settings, prices or figures.",
  manager: "Runs their shops, with hours, settings and figures.",
  owner: "Can do everything, in every shop.",
};

export function Logins() {
  const { shops } = useDesk();
  const team = useLoad(() => all("/v1/stylists"), []);
  return html`<${WhenLoaded} loaded=${team}>
    ${(/** @type {Named[]} */ team) => {
      const { logins, invitations } = kindsFor(shops, team);
      return html`<${Records} kind=${logins} about="To add someone, send them an invitation." />
        <${Records} kind=${invitations} heading="h2" />`;
    }}
  <//>`;
}

/** @param {Named[]} shops @param {Named[]} team @returns {Record<string, RecordKind>} */
function kindsFor(shops, team) {
  /** @param {Json} person */
  const placeOf = ({ shopIds, stylistId }) => namesOf([...shops, ...team], [...shopIds, stylistId]);
  /** @param {string} role */
  const jobFields = (role) => [
    {
      name: "role",
      label: "Role",
      type: "select",
      options: choices(Object.keys(ROLES)),
      hint: ROLES[role],
    },
    ...(["receptionist", "manager"].includes(role)
      ? [{ name: "shopIds", label: "Their shops", type: "several", options: shops }]
      : []),
    {
      name: "stylistId",
      label: role === "stylist" ? "Which stylist they are" : "If they are also a stylist",
      type: "select",
      required: role === "stylist",
      options: [{ id: "", name: "" }, ...team],
    },
  ];
  /** @type {Pick<RecordKind, "nameOf" | "textOf" | "columns">} */
  const common = {
    nameOf: (person) => person.email,
    textOf: (person) => [person.name, person.email, person.role, placeOf(person)].join(" "),
    columns: [
      { title: "Email", cell: (person) => html`<b>${person.email}</b>` },
      { title: "Role", cell: (person) => showName(person.role) },
      { title: "For", cell: placeOf },
    ],
  };
  return {
    logins: {
      ...common,
      title: "Logins",
      noun: "login",
      path: "/v1/staff",
      method: "PUT",
      allows: ["edit", "delete"],
      fields: (_, { role }) => jobFields(role),
    },
    invitations: {
      ...common,
      title: "Invitations",
      noun: "invitation",
      path: "/v1/invitations",
      allows: ["add", "delete"],
      defaults: { role: "stylist" },
      fields: (_, { role }) => [
        { name: "email", label: "Email", type: "email", required: true },
        ...jobFields(role),
      ],
    },
  };
}
