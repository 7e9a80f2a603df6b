// What the parts of the desk share.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { withQuery } from "../kit/api.js";
import { currentAddress } from "../kit/router.js";

export const DeskContext = createContext(/** @type {Desk | null} */ (null));

export function useDesk() {
  return /** @type {Desk} */ (useContext(DeskContext));
}

/** The address of a section, in the current shop. @param {string} section @param {Json} [query] */
export function sectionAddress(section, query) {
  return withQuery(`/desk/${section}`, { shop: currentAddress().query.shop, ...query });
}
