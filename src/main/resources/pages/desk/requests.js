import { adapted } from "./old/adapter.js";
import { queue } from "./old/queue.js";

export { waiting as waitingRequests } from "./old/queue.js";
export const Requests = adapted(queue);
