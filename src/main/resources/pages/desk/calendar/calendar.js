import { adapted } from "../old/adapter.js";
import { calendar } from "../old/calendar.js";

export const Calendar = adapted(calendar);
