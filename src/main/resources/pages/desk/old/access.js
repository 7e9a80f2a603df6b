import { all, get, post } from "../../kit/api.js";
import { ask, button, dialog, h, table, toast } from "../../old/dom.js";
import { badge, namesOf, showName } from "../../old/words.js";
import { announce, records } from "./records.js";

/** @param {string[]} names */
const choices = (names) => names.map((id) => ({ id, name: showName(id) }));

/** @param {string} path */
const rotate = (path) =>
  button(
    "New secret",
    async () =>
      (await ask("Replace the secret? The old one works for one more day.", "Replace it")) &&
      announce(await post(`${path}/rotate`)),
  );

/** @param {OldDesk} desk */
export async function staff(desk) {
  const team = await all("/v1/stylists");
  const job = [
    {
      name: "role",
      label: "Role",
      type: "select",
      options: choices(["stylist", "manager", "owner"]),
    },
    {
      name: "stylistId",
      label: "For a stylist: who they are",
      type: "select",
      options: [{ id: "", name: "" }, ...team],
    },
    { name: "shopIds", label: "For a manager: their shops", type: "several", options: desk.shops },
  ];
  /** @type {import("./records.js").Kind["columns"]} */
  const columns = {
    Email: (one) => one.email,
    Role: (one) => showName(one.role),
    For: (one) => namesOf([...desk.shops, ...team], [...one.shopIds, one.stylistId]),
  };
  const lists = await Promise.all([
    records({
      title: "Logins",
      noun: "login",
      path: "/v1/staff",
      method: "PUT",
      columns,
      fields: (one) => (one ? job : []),
    }),
    records({
      title: "Invitations",
      heading: "h2",
      noun: "invitation",
      path: "/v1/invitations",
      columns,
      fields: (one) =>
        one ? [] : [{ name: "email", label: "Email", type: "email", required: true }, ...job],
    }),
  ]);
  return lists.map((list) => list.element);
}

export async function keys() {
  const list = await records({
    title: "Keys",
    noun: "key",
    path: "/v1/credentials",
    columns: {
      Name: (one) => one.name,
      Kind: (one) => showName(one.kind),
      Key: (one) => h("code", {}, one.key ?? one.id),
      Scopes: (one) => one.scopes.join(", "),
    },
    actions: (one) => rotate(`/v1/credentials/${one.id}`),
    defaults: { scopes: ["read", "write"] },
    fields: (one) => [
      { name: "name", label: "Name" },
      ...(one
        ? []
        : [
            {
              name: "kind",
              label: "Kind",
              type: "select",
              options: choices(["oauth_client", "secret_key", "public_key", "woo"]),
            },
          ]),
      { name: "scopes", label: "May", type: "several", options: choices(["read", "write"]) },
      {
        name: "origins",
        label: "For a public key: the sites that may use it",
        type: "list",
        hint: "One on each line, such as https://example.com",
      },
    ],
  });
  return list.element;
}

export async function webhooks() {
  const list = await records({
    title: "Webhooks",
    noun: "webhook",
    path: "/v1/webhooks",
    columns: {
      URL: (one) => one.url,
      Format: (one) => showName(one.format),
      State: (one) => (one.enabled ? "On" : "Off"),
    },
    actions: (one) => [
      button("Deliveries", () => deliveries(`/v1/webhooks/${one.id}/deliveries`)),
      rotate(`/v1/webhooks/${one.id}`),
    ],
    defaults: { enabled: true },
    fields: () => [
      { name: "url", label: "URL", type: "url", required: true },
      {
        name: "format",
        label: "Format",
        type: "select",
        options: choices(["chairtime", "onsched", "booxi"]),
      },
      { name: "enabled", label: "Send events", type: "checkbox" },
    ],
  });
  return list.element;
}

/** @param {string} path */
async function deliveries(path) {
  /** @type {{items: Json[]}} */
  const { items } = await get(path, { limit: 50 });
  const rows = items.map((one) => [
    one.type,
    badge(one.status),
    one.responseStatus ?? one.detail,
    button("Replay", () =>
      post(`${path}/${one.id}/replay`).then(() => toast("It will be sent again.")),
    ),
  ]);
  dialog("Deliveries", () =>
    table(["Event", "State", "Answer", "Actions"], rows, "Nothing has been sent yet."),
  );
}
