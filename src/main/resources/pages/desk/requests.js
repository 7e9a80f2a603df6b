import { get } from "../kit/api.js";
import { Button } from "../kit/button.js";
import { useLoad } from "../kit/hooks.js";
import { html } from "../kit/html.js";
import { WhenLoaded } from "../kit/loading.js";
import { Table } from "../kit/table.js";
import { today } from "../kit/time.js";
import { useDesk } from "./context.js";
import { CustomerWarnings, summariesOf } from "./customers/customer-picker.js";
import {
  customerName,
  serviceName,
  showMoment,
  showWhen,
  teamNames,
} from "./panel/booking-words.js";
import { openAppointment } from "./panel/open.js";
import { allows, STEPS, takeStep } from "./panel/steps.js";

/** The first 200 requests. @param {Shop} shop @returns {Promise<Appointment[]>} */
export async function waitingRequests(shop) {
  const query = { shopId: shop.id, status: "requested", from: today(shop.timeZone), limit: 200 };
  return (await get("/v1/appointments", query)).items;
}

/** Bookings that wait for the shop's answer. */
export function Requests() {
  const desk = useDesk();
  const loaded = useLoad(() => readRequests(desk.shop), [], desk.revision);

  /** @typedef {Appointment & {summary?: CustomerSummary}} Row */
  /** @type {import("../kit/table.js").Column<Row>[]} */
  const columns = [
    {
      title: "Customer",
      cell: (row) =>
        html`<${Button} class="plain" action=${() => openAppointment(row.id)}
            >${customerName(row)}<//
          >
          <span class="tags"><${CustomerWarnings} summary=${row.summary} /></span>`,
    },
    {
      title: "When",
      cell: (row) =>
        html`${showWhen(row)}${row.expiresAt && html`<small class="below">Kept until ${showMoment(row.expiresAt)}</small>`}`,
    },
    { title: "Service", cell: (row) => serviceName(desk, row) },
    { title: "With", cell: (row) => teamNames(desk, row) },
    {
      title: "Answer",
      cell: (row) =>
        html`<div class="row">
          ${["confirm", "reject"]
            .filter((step) => allows(row, step))
            .map(
              (step) =>
                html`<${Button}
                  class=${step === "confirm" ? "primary" : null}
                  action=${() => takeStep(desk, row, step)}
                >
                  ${STEPS[step].label}
                <//>`,
            )}
        </div>`,
    },
  ];

  return html`<h1>Requests</h1>
    <div class="card">
      <${WhenLoaded} loaded=${loaded}>
        ${(/** @type {Row[]} */ rows) => html`<${Table} columns=${columns} rows=${rows} whenEmpty="No one is waiting for an answer." />`}
      <//>
    </div>`;
}

/** @param {Shop} shop */
async function readRequests(shop) {
  const requests = await waitingRequests(shop);
  const summaries = await summariesOf([
    ...new Set(requests.flatMap(({ customer }) => customer?.id ?? [])),
  ]);
  return requests.map((one) => ({
    ...one,
    summary: summaries.find(({ id }) => id === one.customer?.id),
  }));
}
