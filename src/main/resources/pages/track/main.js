import { bookingCard } from "../kit/booking.js";
import { fill, main, run } from "../kit/dom.js";

document.title = "Your appointment";
await run(
  async () => fill(main, await bookingCard(`/v1/public${location.pathname}`, "h1")),
  "There is no appointment at this link. Check that you copied all of it.",
);
