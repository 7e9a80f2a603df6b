import { post } from "../kit/api.js";
import { openDialog } from "../kit/dialog.js";
import { Form } from "../kit/form.js";
import { html } from "../kit/html.js";
import { addDays, instantOf, showDate } from "../kit/time.js";
import { toast } from "../kit/toast.js";
import { language, say } from "../site/language.js";
import { contactFields } from "./contact.js";

/** @param {import("./flow.js").Flow} flow @param {Choice} choice @param {string} date */
export async function joinWaitlist(flow, choice, date) {
  const { id: shopId, timeZone } = flow.menu.shop;
  const [from, to] = [date, addDays(date, 1)].map((day) => instantOf(day, "00:00", timeZone));
  const hasJoined = await openDialog(
    say("page.waitlist.title", { date: showDate(date) }),
    (close) => html`
      <p>${say("page.waitlist.how")}</p>
      <${Form}
        fields=${contactFields()}
        values=${flow.typed}
        submit=${say("page.waitlist.join")}
        onChange=${(/** @type {Json} */ values) => flow.keepTyped(values)}
        onSubmit=${async (/** @type {Json} */ contact) => {
          const customer = { ...contact, language };
          await post("/v1/public/waitlist", { ...choice, shopId, from, to, customer });
          close(true);
        }}
      />
    `,
  );
  if (hasJoined) toast(say("page.waitlist.done"));
}
