import { get } from "../../kit/api.js";
import { dialog, toast } from "../../old/dom.js";
import { CONTACT, form, questions } from "../../old/form.js";
import { claim, placeFields } from "./claim.js";

/** @param {OldDesk} desk @param {Json} given the fields that are known already */
export async function newBooking(desk, given) {
  const asked = questions((await get("/v1/company")).customFields);
  const able = desk.services.find(({ stylistIds }) => stylistIds.includes(given.with));
  const fields = [
    { name: "serviceId", label: "Service", type: "select", options: desk.services, required: true },
    ...placeFields(desk, "Anyone"),
    ...CONTACT.map((field) => ({
      ...field,
      required: false,
      autocomplete: "off",
      hint: field.name === "name" ? "With no email or phone, it is a walk-in." : undefined,
    })),
    { name: "notes", label: "Notes" },
    ...asked.fields.map((field) => ({ ...field, required: false })),
  ];
  dialog("New booking", (close) =>
    form(fields, { serviceId: able?.id, ...given }, "Book", async (values) => {
      const { name, email, phone, serviceId } = values;
      const customer = email || phone ? { name, email, phone } : undefined;
      const notes = [!customer && name, values.notes].filter(Boolean).join("\n") || undefined;
      await claim(desk, "/v1/appointments", values, {
        shopId: desk.shop.id,
        serviceId,
        status: "confirmed",
        customer,
        notes,
        customFields: asked.answersIn(values),
      });
      close();
      toast("Booked.");
    }),
  );
}
