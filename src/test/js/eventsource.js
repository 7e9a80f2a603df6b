import assert from "node:assert/strict";
import { EventSource } from "eventsource";

const { url, cookie, ids } = JSON.parse(process.argv[2]);
const resumedFrom = [];
const source = new EventSource(url, {
  fetch: (address, options) => {
    resumedFrom.push(options.headers["Last-Event-ID"]);
    return fetch(address, { ...options, headers: { ...options.headers, cookie } });
  },
});

const heard = [];
await new Promise((resolve) => {
  source.addEventListener("appointment.created", (event) => {
    heard.push(String(JSON.parse(event.data).resource_id));
    if (heard.length === ids.length) resolve();
  });
});
source.close();
assert.deepEqual(heard, ids);
assert.deepEqual(resumedFrom, [undefined, "50"]);
