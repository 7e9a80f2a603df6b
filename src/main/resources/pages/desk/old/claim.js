import { post, refused } from "../../kit/api.js";
import { ask } from "../../old/dom.js";
import { instantOf } from "../../kit/time.js";

/** @type {Record<string, string>} */
const WAIVERS = {
  outside_hours: "hours",
  too_soon: "notice",
  too_far: "horizon",
  leaves_gap: "gaps",
};

/** The fields that say when and with whom. @param {OldDesk} desk @param {string} anyone @returns {import("../../old/form.js").Field[]} */
export function placeFields({ stylists, resources }, anyone) {
  return [
    {
      name: "with",
      label: "With",
      type: "select",
      options: [{ id: "", name: anyone }, ...stylists, ...resources],
    },
    { name: "date", label: "Date", type: "date", required: true },
    { name: "time", label: "Time", type: "time", required: true },
  ];
}

/**
 * Books or moves. Where a rule that staff may set aside is in the way, it asks first.
 * @param {OldDesk} desk @param {string} path @param {Json} place the values of those fields @param {Json} [more]
 */
export async function claim(desk, path, place, more) {
  const member = desk.resources.some(({ id }) => id === place.with) ? "resourceId" : "stylistId";
  const body = {
    ...more,
    start: instantOf(place.date, place.time, desk.shop.timeZone),
    [member]: place.with || undefined,
    override: ["grid"],
  };
  for (;;) {
    try {
      return await post(path, body);
    } catch (failure) {
      const rule = refused(failure, 409) && WAIVERS[failure.code ?? ""];
      if (
        !rule ||
        body.override.includes(rule) ||
        !(await ask(`${/** @type {Error} */ (failure).message} Use it anyway?`, "Use it"))
      )
        throw failure;
      body.override.push(rule);
    }
  }
}
