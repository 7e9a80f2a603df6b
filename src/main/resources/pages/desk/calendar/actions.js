// What the grid and the agenda can ask for, and the menus and dialogs that follow.
import { useState } from "preact/hooks";
import { html } from "../../kit/html.js";
import { clockOf, showDate } from "../../kit/time.js";
import { useDesk } from "../context.js";
import { openNewBooking } from "../panel/open.js";
import { runsDesk } from "../roles.js";
import { BlockDialog, isStranded } from "./blocks.js";
import { stepOf } from "./drafts.js";
import { openMenu } from "./menu.js";
import { localTime, showSpan, spanOf } from "./minutes.js";
import { OFF_SICK, OffSickDialog } from "./off-sick.js";
import { RehomeDialog } from "./rehome.js";
import { show } from "./view.js";

/**
 * @param {import("./view.js").CalendarView} view @param {(draft: Draft) => unknown} move
 * @returns {{actions: CalendarActions, dialog: View}}
 */
export function useActions({ isWeek }, move) {
  const { me, shop } = useDesk();
  const [dialog, setDialog] = useState(/** @type {View} */ (null));

  /** @param {(props: any) => View} Kind @param {Member} member @param {Json} props */
  function open(Kind, member, props) {
    /** @param {Block} block */
    const onStranded = (block) => open(RehomeDialog, member, { block });
    const onClose = () => setDialog(null);
    setDialog(html`<${Kind} ...${{ member, onStranded, onClose, ...props }} />`);
  }

  /** @param {CalendarColumn} column @param {number} from @param {number} [minutes] */
  function book({ date, member }, from, minutes) {
    openNewBooking({ date, time: clockOf(from), stylistId: member.id, minutes });
  }

  /** @param {CalendarColumn} column @param {Span} span */
  function block({ date, member }, { from, to }) {
    open(BlockDialog, member, {
      block: { start: localTime(date, from), end: localTime(date, to) },
    });
  }

  /** @type {CalendarActions} */
  const actions = {
    book,
    openBlock: ({ member }, block) => open(BlockDialog, member, { block }),

    drop(draft, at) {
      if (draft.booking) return move(draft);
      const { column, from, to } = draft;
      // One step is only a choice of start, and leaves the length to the service.
      const bookIt = () => book(column, from, to - from > stepOf(shop) ? to - from : undefined);
      if (!runsDesk(me)) return bookIt();
      return openMenu(`${column.member.name}, ${showSpan(draft)}`, at, [
        { label: "New booking", icon: "plus", action: bookIt },
        { label: "Block time", icon: "block", action: () => block(column, draft) },
      ]);
    },

    openMenu(column, at) {
      const { date, member, hours, blocks, bookings } = column;
      const shifts = hours.shifts.map((shift) => spanOf(shift, date));
      const day = { from: shifts[0]?.from ?? 9 * 60, to: shifts.at(-1)?.to ?? 17 * 60 };
      const mayRehome = runsDesk(me) && !member.isRoom;
      const stranding = blocks.find((block) => bookings.some((one) => isStranded(one, block)));
      const sick = blocks.find(({ reason }) => reason === OFF_SICK);
      return openMenu(`${member.name}, ${showDate(date)}`, at, [
        mayRehome &&
          Boolean(stranding) && {
            label: "Move their bookings",
            icon: "transfer",
            action: () => open(RehomeDialog, member, { block: stranding }),
          },
        {
          label: "New booking",
          icon: "plus",
          action: () => openNewBooking({ date, stylistId: member.id }),
        },
        {
          label: isWeek ? "See the day" : "See the week",
          icon: "calendar",
          action: () =>
            show(
              isWeek ? { date, view: null, stylist: null } : { view: "week", stylist: member.id },
            ),
        },
        runsDesk(me) && { label: "Block time", icon: "block", action: () => block(column, day) },
        mayRehome && {
          label: sick ? "Change the sick leave" : OFF_SICK,
          icon: "person",
          action: () =>
            sick ? actions.openBlock(column, sick) : open(OffSickDialog, member, { date }),
        },
      ]);
    },
  };
  return { actions, dialog };
}
