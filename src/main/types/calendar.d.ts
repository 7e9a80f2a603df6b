// What the desk's calendar draws.

/** Minutes on the shop's clock since a column's date began. Either may lie on another date. */
interface Span {
  from: number;
  to: number;
}
interface Block extends Stretch {
  id: string;
  reason: string | null;
}
interface Member extends Named {
  isRoom: boolean;
  photoUrl?: string | null;
}
interface Mark {
  id: string;
  label: string;
  icon: string;
}

/** An appointment, with what its card says. */
interface CalendarBooking extends Appointment {
  who: string;
  what: string;
  colour: number;
  marks: Mark[];
  /** In minutes after the start. */
  processing: Span[];
}

/** One date of one stylist or room. */
interface CalendarColumn {
  key: string;
  date: string;
  member: Member;
  hours: DayColumn;
  blocks: Block[];
  bookings: CalendarBooking[];
}

/** Time that is being chosen by a drag or with the keys, for a booking or for something new. */
interface Draft extends Span {
  column: CalendarColumn;
  booking?: CalendarBooking;
  /** The column in which the booking was picked up. */
  origin?: CalendarColumn;
}

/** What a person can ask of the grid and of the agenda. */
interface CalendarActions {
  /** A click or a drag has ended here. */
  drop(draft: Draft, at: { x: number; y: number }): unknown;
  book(column: CalendarColumn, from: number): unknown;
  openBlock(column: CalendarColumn, block: Block): unknown;
  openMenu(column: CalendarColumn, at: { x: number; y: number }): unknown;
}
