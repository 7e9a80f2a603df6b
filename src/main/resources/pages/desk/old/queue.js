import { get } from "../../kit/api.js";
import { button, fill, h, table } from "../../old/dom.js";
import { showStretch, today } from "../../kit/time.js";
import { namesOf } from "../../old/words.js";
import { openAppointment, steps } from "./appointment.js";

/** The first 200 requests. @param {Shop} shop @returns {Promise<Appointment[]>} */
export async function waiting(shop) {
  return (
    await get("/v1/appointments", {
      shopId: shop.id,
      status: "requested",
      from: today(shop.timeZone),
      limit: 200,
    })
  ).items;
}

/** @param {OldDesk} desk */
export async function queue(desk) {
  const list = h("div", { class: "card" });

  async function refresh() {
    const rows = (await waiting(desk.shop)).map((one) => [
      button(one.customer?.name ?? "Walk-in", () => openAppointment(desk, one), { class: "plain" }),
      showStretch(one),
      namesOf(desk.services, [one.serviceId]),
      namesOf(desk.stylists, one.stylistIds),
      h("div", { class: "row" }, steps(one, refresh, ["confirm", "reject"])),
    ]);
    fill(
      list,
      table(
        ["Customer", "When", "Service", "With", "Answer"],
        rows,
        "No one is waiting for an answer.",
      ),
    );
  }

  desk.onChange(refresh);
  await refresh();
  return [h("h1", {}, "Requests"), list];
}
