import { get, send } from "../../kit/api.js";
import { editInDialog } from "./saving.js";

const CHANNELS_PATH = "/v1/company/channels";

/** @type {Record<string, string>} */
const CHANNELS = { email: "Email", sms: "SMS", whatsapp: "WhatsApp" };

/** Every list of channels that begins with these. @param {string[]} first @returns {string[][]} */
function listsFrom(first) {
  return Object.keys(CHANNELS)
    .filter((channel) => !first.includes(channel))
    .flatMap((channel) => [[...first, channel], ...listsFrom([...first, channel])]);
}

/** Lets an owner pick the channels on which customers are told. */
export async function editChannels() {
  const { customers, reminders, available } = await get(CHANNELS_PATH);
  const lists = [...listsFrom([]), []].map((list) => ({
    id: JSON.stringify(list),
    name: list.map((channel) => CHANNELS[channel]).join(", or else ") || "Only in their account",
  }));
  /** @param {string} name @param {string} label @param {string} usual */
  const choice = (name, label, usual) => ({
    name,
    label,
    type: "select",
    options: [{ id: "null", name: usual }, ...lists],
  });
  const absent = Object.keys(CHANNELS)
    .filter((channel) => !available.includes(channel))
    .map((channel) => CHANNELS[channel]);
  await editInDialog("Channels", {
    note: absent.length > 0 && `Not set up on this server: ${absent.join(", ")}.`,
    fields: () => [
      choice("customers", "Tell customers by", "Email, and also WhatsApp or SMS"),
      choice("reminders", "Remind them by", "The same"),
    ],
    values: { customers: JSON.stringify(customers), reminders: JSON.stringify(reminders) },
    save: (values) =>
      send("PATCH", CHANNELS_PATH, {
        customers: JSON.parse(values.customers),
        reminders: JSON.parse(values.reminders),
      }),
  });
}

/** Edits where and when a shop sends texts. @param {Json} shop */
export function editTexts(shop) {
  const shown = {
    country: shop.country,
    smsCountries: shop.smsCountries.join(" ") || null,
    "quietHours.start": shop.quietHours?.start,
    "quietHours.end": shop.quietHours?.end.replace("24:00", "00:00"),
  };
  return editInDialog(`Texts from ${shop.name}`, {
    fields: () => [
      { name: "country", label: "Country", hint: "Such as US. If empty, that of the time zone." },
      {
        name: "smsCountries",
        label: "Text numbers in",
        hint: "Such as US CA. If empty, the shop’s country.",
      },
      { name: "quietHours.start", label: "No reminders from", type: "time" },
      { name: "quietHours.end", label: "Until", type: "time" },
    ],
    values: shown,
    save(values) {
      const [start, end] = [values["quietHours.start"], values["quietHours.end"]];
      /** @type {Json} */
      const changes = { quietHours: start || end ? { start, end } : null };
      // A default that is sent back would stop following the time zone or the country.
      if (values.country !== shown.country) changes.country = values.country?.toUpperCase() ?? null;
      if (values.smsCountries !== shown.smsCountries)
        changes.smsCountries = values.smsCountries?.toUpperCase().match(/[^\s,]+/g) ?? null;
      return send("PATCH", `/v1/shops/${shop.id}`, changes);
    },
  });
}
