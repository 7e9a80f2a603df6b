import { useState } from "preact/hooks";
import { post, refused } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { useLoad } from "../../kit/hooks.js";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { SidePanel } from "../../kit/side-panel.js";
import { addDays, instantOf, minutesOf, showDate, showTime, today } from "../../kit/time.js";
import { useDesk } from "../context.js";
import { announceBooked, customerField } from "./book.js";
import { BookingLine } from "./booking-line.js";
import { counted, showMoment } from "./booking-words.js";
import { choiceFields, feasible, memberOf, serviceOf } from "./choices.js";
import { dropSecondClick } from "./double-click.js";
import { freeTimes } from "./free-times.js";
import { closePanel, openNewBooking } from "./open.js";

const WEEKS = [1, 2, 3, 4, 5, 6, 8, 10, 12];
const DAYS_AROUND = 3;
const TIMES_ON_THE_DAY = 4;
const TIMES_ON_OTHER_DAYS = 4;

/** The same again in some weeks, or else at a time near it. @param {import("./booking-panel.js").TaskProps} props */
export function Rebook({ booking, onBack }) {
  const desk = useDesk();
  const { shop } = desk;
  const { serviceId, customer, quantity } = booking;
  const [fullDate, setFullDate] = useState("");
  const time = booking.start.slice(11, 16);
  const isFlexible = Boolean(serviceOf(desk, serviceId)?.maxDurationMinutes);
  const choice = feasible(desk, {
    serviceId,
    memberId: memberOf(booking),
    minutes: isFlexible ? minutesOf(booking) : undefined,
  });
  // An old visit is rebooked from its weekday in the past seven days.
  const daysAgo =
    (Date.parse(today(shop.timeZone)) - Date.parse(booking.start.slice(0, 10))) / 86_400_000;
  const base = addDays(booking.start.slice(0, 10), Math.max(0, daysAgo - (daysAgo % 7)));
  const nearby = useLoad(
    async () => {
      if (!fullDate) return null;
      const [from, to] = [addDays(fullDate, -DAYS_AROUND), addDays(fullDate, DAYS_AROUND)];
      return nearest(await freeTimes(desk, [choice], from, to), fullDate, time);
    },
    [fullDate],
    desk.revision,
  );

  /** @param {string} start */
  async function bookAt(start) {
    const booked = await post("/v1/appointments", {
      shopId: shop.id,
      start,
      quantity,
      ...choiceFields(desk, choice),
      ...customerField(customer),
      status: "confirmed",
      override: ["grid", "horizon", "length"],
    });
    announceBooked(desk, [booked]);
    onBack();
  }

  /** @param {string} date */
  async function bookOn(date) {
    try {
      await bookAt(instantOf(date, time, shop.timeZone));
    } catch (failure) {
      if (!refused(failure, 409)) throw failure;
      setFullDate(date);
    }
  }

  const openForm = () =>
    openNewBooking({
      date: fullDate || addDays(base, 28),
      serviceId,
      stylistId: choice.memberId,
      customerId: customer?.id ?? undefined,
    });

  /** @param {Stretch[] | null} times */
  const showNearby = (times) =>
    times &&
    html`<p class="notice" role="alert">
        ${showMoment(`${fullDate}T${time}`)} is not free.
        ${times.length > 0 ? " These are the nearest times." : " No time near it is on offer."}
      </p>
      <div class="tiles two" role="group" aria-label="Nearest times">
        ${times.map(({ start }) => html`<${Button} key=${start} action=${() => bookAt(start)}>${showMoment(start)}<//>`)}
      </div>`;

  return html`<${SidePanel}
    title="Rebook"
    onClose=${closePanel}
    footer=${html`<${Button} action=${openForm}>Choose another time<//><${Button} action=${onBack}>Back<//>`}
  >
    <${BookingLine} booking=${booking} />
    <p>Book the same again${!booking.allDay && `, at ${showTime(booking.start)},`} in:</p>
    <div class="tiles" role="group" aria-label="Weeks" onClickCapture=${dropSecondClick}>
      ${WEEKS.map((weeks) => {
        const date = addDays(base, 7 * weeks);
        return html`<${Button} action=${() => bookOn(date)}>
          ${counted(weeks, "week")}<small>${showDate(date)}</small>
        <//>`;
      })}
    </div>
    <${WhenLoaded} loaded=${nearby}>${showNearby}<//>
  <//>`;
}

/**
 * The closest few on the day, and the closest to that time of day on each of the nearest other days.
 * @param {Stretch[]} free @param {string} date @param {string} time
 */
function nearest(free, date, time) {
  /** @param {Stretch} one */
  const dateOf = (one) => one.start.slice(0, 10);
  /** @param {Stretch} one */
  const clockGap = (one) =>
    Math.abs(Date.parse(`${date}T${one.start.slice(11, 16)}Z`) - Date.parse(`${date}T${time}Z`));
  /** @param {Stretch} one */
  const dayGap = (one) => Math.abs(Date.parse(dateOf(one)) - Date.parse(date));
  const ranked = free.toSorted(
    (one, other) => dayGap(one) - dayGap(other) || clockGap(one) - clockGap(other),
  );
  const sameDay = ranked.filter((one) => dateOf(one) === date).slice(0, TIMES_ON_THE_DAY);
  const otherDays = ranked
    .filter(
      (one) => dateOf(one) !== date && one === ranked.find((best) => dateOf(best) === dateOf(one)),
    )
    .slice(0, TIMES_ON_OTHER_DAYS);
  /** @param {Stretch[]} times */
  const inOrder = (times) => free.filter((one) => times.includes(one));
  return [...inOrder(sameDay), ...inOrder(otherDays)];
}
