import assert from "node:assert/strict";
import wooCommerce from "@woocommerce/woocommerce-rest-api";

const { url, key, secret, product, staff, day } = JSON.parse(process.argv[2]);
const shop = new wooCommerce.default({
  url,
  consumerKey: key,
  consumerSecret: secret,
  version: "wc-appointments/v2",
});
const at = (time) => ({ product_id: product, staff_id: staff, start: `${day} ${time}` });

const created = await shop.post("appointments", at("10:00"));
assert.equal(created.status, 201);
const { id } = created.data;
assert.equal((await shop.put(`appointments/${id}`, { status: "paid" })).data.status, "paid");

const batch = await shop.post("appointments/batch", { create: [at("12:00"), at("10:00")] });
assert.equal(batch.data.create[0].status, "unpaid");
assert.equal(batch.data.create[1].error.data.status, 409);

const filters = { staff_id: staff, date_from: `${day} 09:00`, status: "paid", per_page: 5 };
const listed = await shop.get("appointments", filters);
assert.deepEqual(
  listed.data.map((one) => one.id),
  [id],
);
assert.equal(listed.headers["x-wp-total"], "1");
assert.equal((await shop.get("availabilities", { staff_ids: [staff] })).data.length, 7);

assert.equal((await shop.delete(`appointments/${id}`, { force: true })).data.id, id);
await assert.rejects(shop.get(`appointments/${id}`), (error) => error.response.status === 404);
