import { Button } from "../../kit/button.js";
import { openDialog } from "../../kit/dialog.js";
import { CONTACT } from "../../kit/field.js";
import { html } from "../../kit/html.js";
import { Link } from "../../kit/router.js";
import { Avatar } from "../avatar.js";
import { sectionAddress } from "../context.js";
import { BOOKABLE_ONLINE, ONLINE_COLUMN } from "./fields.js";
import { ImagePicker } from "./image-picker.js";
import { Records } from "./records.js";

/** @type {import("./records.js").RecordKind} */
const STYLISTS = {
  title: "Stylists",
  noun: "stylist",
  path: "/v1/stylists",
  isCatalog: true,
  nameOf: (stylist) => stylist.name,
  textOf: ({ name, email, phone }) => [name, email, phone].join(" "),
  columns: [
    {
      title: "Name",
      cell: ({ name, photoUrl }) =>
        html`<b class="with-avatar"><${Avatar} name=${name} url=${photoUrl} />${name}</b>`,
    },
    { title: "Email", cell: (stylist) => stylist.email },
    { title: "Phone", cell: (stylist) => stylist.phone },
    ONLINE_COLUMN,
  ],
  actions: (stylist, reload) =>
    html`<${Button} action=${() => editPhoto(stylist).then(reload)}>Photo<//>`,
  defaults: { bookableOnline: true },
  fields: () => [
    ...CONTACT.map((field) => ({ ...field, autocomplete: "off" })),
    { name: "about", label: "A few lines for the booking site", type: "textarea" },
    BOOKABLE_ONLINE,
  ],
};

export function Stylists() {
  const hours = html`<${Link} href=${sectionAddress("hours")}>hours<//>`;
  const service = html`<${Link} href=${sectionAddress("services")}>service<//>`;
  return html`<${Records}
    kind=${STYLISTS}
    about=${html`A stylist can be booked once they have ${hours} in a shop and a ${service}.`}
  />`;
}

/** @param {Json} stylist */
function editPhoto({ id, name, photoUrl }) {
  const path = `/v1/stylists/${id}/photo`;
  return openDialog(
    `Photo of ${name}`,
    (close) =>
      html`<${ImagePicker} noun="photo" path=${path} url=${photoUrl} onChanged=${close} />`,
  );
}
