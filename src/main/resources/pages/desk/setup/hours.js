import { all, get, send } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { ask, openDialog } from "../../kit/dialog.js";
import { Form } from "../../kit/form.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { mondayOf, today } from "../../kit/time.js";
import { showName } from "../../kit/words.js";
import { useDesk } from "../context.js";
import { editHours, WEEK } from "./hours-form.js";
import { actionsColumn, ListTable, SectionHead } from "./records.js";
import { editTimeOff } from "./time-off.js";
import { passesMidnight, writeHours } from "./typed-hours.js";

/** @typedef {Named & {path: string, schedule: Schedule}} Row */

const WEEK_MILLIS = 7 * 86_400_000;
const USUAL_WEEK = Object.fromEntries(
  WEEK.slice(0, 5).map((day) => [day, [{ start: "09:00", end: "17:00" }]]),
);

/** Who works in this shop, and when. */
export function Hours() {
  const { shop, stylists, reloadCatalog } = useDesk();
  const date = today(shop.timeZone);
  /** @param {Named} stylist */
  const withPath = ({ id, name }) => ({ id, name, path: `/v1/shops/${shop.id}/stylists/${id}` });
  const loaded = useLoad(
    () =>
      Promise.all(
        stylists
          .map(withPath)
          .map(async (one) => ({ ...one, schedule: await get(`${one.path}/schedule`) })),
      ),
    [],
    stylists,
  );

  /** @param {Row} row */
  async function edit(row) {
    if (await editHours({ ...row, today: date })) reloadCatalog();
  }

  /** @param {Row} row */
  async function remove({ name, path }) {
    if (await ask(`Take ${name} out of this shop?`, "Take them out"))
      await send("DELETE", `${path}/schedule`).then(reloadCatalog);
  }

  async function add() {
    const stylist = await chooseNewcomer(stylists);
    if (stylist) await edit({ ...withPath(stylist), schedule: { weekly: USUAL_WEEK } });
  }

  /** @type {import("../../kit/table.js").Column<Row>[]} */
  const columns = [
    {
      title: "Stylist",
      cell: ({ name, schedule: { rotation } }) =>
        html`<b>${name}</b>${
            rotation &&
            html`<small>Week ${placeIn(rotation, date) + 1} of ${rotation.weeks.length}</small>`
          }`,
    },
    ...WEEK.map((day) => ({
      title: showName(day.slice(0, 3)),
      cell: (/** @type {Row} */ { schedule: { weekly, rotation } }) =>
        showShifts((rotation ? rotation.weeks[placeIn(rotation, date)] : weekly)[day]),
    })),
    actionsColumn(
      (row) => html`
        <${Button} action=${() => edit(row)}>Edit<//>
        <${Button} action=${() => editTimeOff(row, shop.timeZone)}>Time off<//>
        <${Button} action=${() => remove(row)}>Remove<//>
      `,
    ),
  ];
  return html`<${SectionHead} title="Hours" about="The usual hours at ${shop.name}, this week.">
      <${Button} class="primary" icon="plus" action=${add}>Add a stylist<//>
    <//>
    <${WhenLoaded} loaded=${loaded}>
      ${(/** @type {Row[]} */ rows) =>
        html`<${ListTable}
          label="Search stylists"
          columns=${columns}
          rows=${rows}
          textOf=${(/** @type {Row} */ row) => row.name}
          whenEmpty="No one works here yet."
        />`}
    <//>`;
}

/** Which of the weeks a date is in, from 0. @param {Rotation} rotation @param {string} date */
function placeIn({ from, weeks }, date) {
  const passed = (Date.parse(mondayOf(date)) - Date.parse(from)) / WEEK_MILLIS;
  return ((passed % weeks.length) + weeks.length) % weeks.length;
}

/** @param {Stretch[]} [shifts] */
function showShifts(shifts = []) {
  if (shifts.length === 0) return html`<span class="quiet">Off</span>`;
  return shifts.map(
    (shift) =>
      html`<div class="hours-shift">
        ${writeHours([shift])}${passesMidnight(shift) && html`<small>Overnight</small>`}
      </div>`,
  );
}

/** @param {Named[]} present @returns {Promise<Named | undefined>} */
async function chooseNewcomer(present) {
  /** @type {Named[]} */
  const team = await all("/v1/stylists");
  const others = team.filter(({ id }) => !present.some((here) => here.id === id));
  return openDialog("Add a stylist to this shop", (close) =>
    others.length === 0
      ? html`<p>Every stylist works here already. An owner can add more under Stylists.</p>`
      : html`<${Form}
          fields=${[{ name: "id", label: "Stylist", type: "select", options: others }]}
          submit="Next"
          onSubmit=${(/** @type {Json} */ { id }) => close(others.find((one) => one.id === id))}
        />`,
  );
}
