import { bookingCard } from "../old/booking.js";
import { fill, main, run } from "../old/dom.js";

document.title = "Your appointment";
await run(
  async () => fill(main, await bookingCard(`/v1/public${location.pathname}`, "h1")),
  "There is no appointment at this link. Check that you copied all of it.",
);
