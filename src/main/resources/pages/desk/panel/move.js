import { useState } from "preact/hooks";
import { get } from "../../kit/api.js";
import { Select } from "../../kit/field.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { toast } from "../../kit/toast.js";
import { useDesk } from "../context.js";
import { reschedule, restore } from "./amend.js";
import { BookingLine } from "./booking-line.js";
import { showMoment, teamNames } from "./booking-words.js";
import { memberField, memberOf, membersFor, serviceOf } from "./choices.js";
import { PanelForm } from "./panel-form.js";
import { reachFields } from "./reach-fields.js";
import { startOf, TimeChooser } from "./time-chooser.js";

/** @param {import("./booking-panel.js").TaskProps} props */
export function Move({ booking, later, onBack }) {
  const desk = useDesk();
  const { id, start, serviceId } = booking;
  const [memberId, setMemberId] = useState("");
  const [when, setWhen] = useState(
    /** @type {import("./time-chooser.js").When} */ ({
      date: start.slice(0, 10),
      time: start.slice(11, 16),
      start,
    }),
  );
  const member = memberField(desk, memberId);
  const others = membersFor(desk, serviceOf(desk, serviceId)).filter(
    (one) => one.id !== memberOf(booking) && !booking.stylistIds.includes(one.id),
  );

  /** @param {string} from @param {string} to @returns {Promise<Opening[]>} */
  async function search(from, to) {
    const query = { ...member, from, to };
    const { slots } = member.resourceId
      ? await get(`/v1/shops/${desk.shop.id}/availability`, {
          ...query,
          serviceId,
          appointmentId: id,
        })
      : await get(`/v1/appointments/${id}/availability`, query);
    return slots;
  }
  const free = useLoad(
    () => (when.date ? search(when.date, when.date) : null),
    [memberId, when.date],
    desk.revision,
  );

  /** @param {Json} reach */
  async function move(reach) {
    const request = { start: startOf(when, desk.shop), ...member, ...reach };
    if (!memberId && Date.parse(request.start) === Date.parse(start))
      throw new Error("Choose another time, or someone else.");
    const moved = await reschedule(booking, request);
    if (!moved) return;
    desk.changed();
    toast(`Moved to ${showMoment(moved.start)} with ${teamNames(desk, moved)}.`, {
      undo: () => restore(desk, booking, moved, reach),
    });
    onBack();
  }

  return html`<${PanelForm}
    title="Move"
    fields=${reachFields("move", booking, later)}
    submit="Move"
    onSubmit=${move}
    onBack=${onBack}
  >
    <${BookingLine} booking=${booking} />
    <${Select}
      label="With"
      options=${[{ id: "", name: teamNames(desk, booking) || "The same" }, ...others]}
      value=${memberId}
      onChange=${setMemberId}
    />
    <${TimeChooser}
      when=${when}
      onChange=${setWhen}
      free=${free}
      search=${search}
      allDay=${booking.allDay}
    />
  <//>`;
}
