import { get, send } from "../../kit/api.js";
import { Form } from "../../kit/form.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { ImagePicker } from "./image-picker.js";
import { SectionHead } from "./records.js";
import { announce } from "./saving.js";

const FIELDS = [
  { name: "name", label: "Company name", required: true },
  {
    name: "slug",
    label: "Name in the web address",
    required: true,
    hint: "Small letters, digits and hyphens. If you change it, links to the old address stop working.",
  },
  {
    name: "brandColor",
    label: "Colour",
    type: "color",
    hint: "For buttons and links. Text is kept readable whichever you choose.",
  },
];

/** The company's public home: its address, colour and logo. */
export function BookingSite() {
  const loaded = useLoad(() => get("/v1/company"), []);
  return html`<${SectionHead}
      title="Booking site"
      about="Where customers find your shops. Its colour and logo are on every booking page."
    />
    <${WhenLoaded} loaded=${loaded}>
      ${(/** @type {Json} */ company) =>
        html`<${Settings} company=${company} reload=${loaded.reload} />`}
    <//>`;
}

/** @param {{company: Json, reload: () => void}} props */
function Settings({ company, reload }) {
  const home = `${location.origin}/c/${company.slug}`;
  const usual = getComputedStyle(document.body).getPropertyValue("--accent");

  /** A colour field is never empty, so the usual colour stands for none. @param {Json} values */
  async function save({ brandColor, ...values }) {
    const changes = { ...values, brandColor: brandColor === usual ? null : brandColor };
    announce(await send("PATCH", "/v1/company", changes));
    reload();
  }

  return html`<section class="card narrow">
      <h2>Home page</h2>
      <p><a href=${home}>${home}</a></p>
      <${Form}
        fields=${FIELDS}
        values=${{ ...company, brandColor: company.brandColor ?? usual }}
        submit="Save"
        onSubmit=${save}
      />
    </section>
    <section class="card narrow">
      <h2>Logo</h2>
      <${ImagePicker}
        noun="logo"
        path="/v1/company/logo"
        url=${company.logoUrl}
        onChanged=${reload}
      />
    </section>`;
}
