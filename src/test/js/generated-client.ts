// GeneratedClientTest generates chairtime.d.ts from a node's /openapi.json, compiles this file
// against it, and runs it. Each request leaves out every field that it may.
import createClient from "openapi-fetch";
import type { paths } from "./chairtime.js";

declare const process: { argv: string[] };
const { baseUrl, clientId, clientSecret, date } = JSON.parse(process.argv[2]);

function dataOf<T>(answer: { data?: T; error?: unknown }): T {
  if (answer.data === undefined) throw new Error(JSON.stringify(answer.error));
  return answer.data;
}

const token = dataOf(
  await createClient<paths>({ baseUrl }).POST("/v1/oauth/token", {
    headers: { "Content-Type": "application/x-www-form-urlencoded" },
    body: { grant_type: "client_credentials", client_id: clientId, client_secret: clientSecret },
  }),
);
const api = createClient<paths>({
  baseUrl,
  headers: { Authorization: `Bearer ${token.access_token}` },
});

const shop = dataOf(
  await api.POST("/v1/shops", { body: { name: "Main Street", timeZone: "UTC", currency: "USD" } }),
);
dataOf(
  await api.PATCH("/v1/shops/{shop}", {
    params: { path: { shop: shop.id } },
    body: { autoConfirm: true },
  }),
);
const stylist = dataOf(await api.POST("/v1/stylists", { body: { name: "Sam Sample" } }));
dataOf(
  await api.PUT("/v1/shops/{shop}/stylists/{stylist}/schedule", {
    params: { path: { shop: shop.id, stylist: stylist.id } },
    body: { overrides: { [date]: [{ start: "09:00", end: "17:00" }] } },
  }),
);
const service = dataOf(
  await api.POST("/v1/services", {
    body: { name: "Cut", durationMinutes: 30, price: "35.00", stylistIds: [stylist.id] },
  }),
);

const { slots } = dataOf(
  await api.GET("/v1/shops/{shop}/availability", {
    params: { path: { shop: shop.id }, query: { serviceId: service.id, from: date, to: date } },
  }),
);
const choice = { shopId: shop.id, serviceId: service.id };
const customer = { name: "Ann Example", email: "ann@example.com" };

const hold = dataOf(await api.POST("/v1/holds", { body: { ...choice, start: slots[0].start } }));
const order = dataOf(
  await api.POST("/v1/orders/{id}/submit", {
    params: { path: { id: hold.orderId } },
    body: { customer },
  }),
);
const direct = dataOf(
  await api.POST("/v1/appointments", { body: { ...choice, start: slots[1].start, customer } }),
);

// @ts-expect-error The types still demand what the node demands, which here is a start.
const refused = await api.POST("/v1/holds", { body: choice });

console.log(
  JSON.stringify({ booked: [order.appointments[0].id, direct.id], field: refused.error?.field }),
);
