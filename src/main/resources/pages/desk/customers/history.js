import { useState } from "preact/hooks";
import { all, get, refused } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { Badge } from "../../kit/facts.js";
import { useLoad, useNow } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { addressWith, go } from "../../kit/router.js";
import { Table } from "../../kit/table.js";
import { showDate, showTime } from "../../kit/time.js";
import { namesOf, showMoney } from "../../kit/words.js";
import { useDesk } from "../context.js";
import { openAppointment } from "../panel/open.js";

const STANDING = ["reserved", "requested", "confirmed"];
const FIRST_SHOWN = 10;

/** A customer's appointments, in every shop that the reader may see. @param {{customerId: string, revision: string}} props */
export function History({ customerId, revision }) {
  const { stylists } = useDesk();
  const now = useNow();
  const loaded = useLoad(() => load(customerId, stylists), [customerId], revision);
  /** @param {Appointment} appointment */
  const isToCome = ({ status, end }) => STANDING.includes(status) && Date.parse(end) > now;

  return html`<${WhenLoaded} loaded=${loaded}>
    ${(/** @type {{appointments: Appointment[], team: Named[]}} */ { appointments, team }) =>
      html`<${Appointments}
          title="Upcoming"
          rows=${appointments.filter(isToCome)}
          team=${team}
          whenEmpty="Nothing is booked."
        />
        <${Appointments}
          title="History"
          rows=${appointments.filter((one) => !isToCome(one)).reverse()}
          team=${team}
          whenEmpty="They have had no appointment."
        />`}
  <//>`;
}

/** @param {{title: string, rows: Appointment[], team: Named[], whenEmpty: string}} props */
function Appointments({ title, rows, team, whenEmpty }) {
  const { shop, shops } = useDesk();
  const [isWhole, setWhole] = useState(false);

  /** The panel belongs to a shop, so the desk turns to the appointment's. @param {Appointment} appointment */
  function open({ id, shopId }) {
    if (shopId === shop.id) openAppointment(id);
    else go(addressWith({ shop: shopId, appointment: id, book: null }));
  }

  /** @type {import("../../kit/table.js").Column<Appointment>[]} */
  const columns = [
    {
      title: "When",
      cell(one) {
        const when = `${showDate(one.start, { dateStyle: "medium" })}, ${showTime(one.start)}`;
        if (!shops.some(({ id }) => id === one.shopId)) return when;
        return html`<${Button} class="plain" action=${() => open(one)}>${when}<//>`;
      },
    },
    { title: "Service", cell: (one) => one.serviceName },
    {
      title: "With",
      cell: ({ stylistIds, shopId }) =>
        [namesOf(team, stylistIds), shopId !== shop?.id && namesOf(shops, [shopId])]
          .filter(Boolean)
          .join(" at "),
    },
    { title: "Status", cell: ({ status }) => html`<${Badge} status=${status} />` },
    { title: "Price", isNumber: true, cell: ({ price, currency }) => showMoney(price, currency) },
  ];
  const shown = isWhole ? rows : rows.slice(0, FIRST_SHOWN);
  return html`<section class="card customer-history">
    <h2>${title}</h2>
    <${Table} columns=${columns} rows=${shown} whenEmpty=${whenEmpty} />
    ${
      shown.length < rows.length &&
      html`<${Button} action=${() => setWhole(true)}>Show all ${rows.length}<//>`
    }
  </section>`;
}

/** @param {string} customerId @param {Named[]} known the stylists of the current shop */
async function load(customerId, known) {
  /** @type {Appointment[]} */
  const appointments = await all("/v1/appointments", { customerId });
  const elsewhere = [...new Set(appointments.flatMap(({ stylistIds }) => stylistIds))]
    .filter((id) => !known.some((stylist) => stylist.id === id))
    .map((id) =>
      get(`/v1/stylists/${id}`).catch((failure) =>
        refused(failure, 403, 404) ? [] : Promise.reject(failure),
      ),
    );
  return { appointments, team: [...known, ...(await Promise.all(elsewhere)).flat()] };
}
