import { keys, staff, webhooks } from "../old/access.js";
import { adapted } from "../old/adapter.js";
import { services, shops, stylists } from "../old/catalogue.js";
import { figures } from "../old/figures.js";
import { hours } from "../old/hours.js";
import { transfer } from "../old/transfer.js";

export const [Figures, Hours, Keys, Logins, Services, Shops, Stylists, Transfer, Webhooks] = [
  figures,
  hours,
  keys,
  staff,
  services,
  shops,
  stylists,
  transfer,
  webhooks,
].map(adapted);
