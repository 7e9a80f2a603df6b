import { adapted } from "../old/adapter.js";
import { customers } from "../old/customers.js";

export const Customers = adapted(customers);
