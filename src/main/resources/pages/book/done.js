import { html } from "../kit/html.js";
import { Icon } from "../kit/icon.js";
import { Link } from "../kit/router.js";
import { TrackedBooking, trackingApiOf } from "../site/booking.js";
import { say } from "../site/language.js";
import { addressOf } from "./place.js";

/** What has just been booked. @param {{flow: import("./flow.js").Flow}} props */
export function DoneStep({ flow }) {
  const { name = "", links = [] } = flow.booked ?? {};
  return html`
    <div class="thanks">
      <${Icon} name="check" />
      <h2 tabindex="-1">${say("page.done.thanks", { name })}</h2>
      <p class="quiet">${say("page.done.keep", { count: links.length })}</p>
    </div>
    ${links.map(
      (trackingUrl) =>
        html`<${TrackedBooking} key=${trackingUrl} api=${trackingApiOf({ trackingUrl })} isNew>
          <a href=${trackingUrl} target="_blank">${say("page.done.link")}</a>
        <//>`,
    )}
    <${Link} class="button" href=${addressOf("services")}>${say("page.done.more")}<//>
  `;
}
