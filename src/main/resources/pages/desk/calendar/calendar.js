import { useRef } from "preact/hooks";
import { html } from "../../kit/html.js";
import { WhenLoaded } from "../../kit/loading.js";
import { useActions } from "./actions.js";
import { Agenda } from "./agenda.js";
import { Grid } from "./grid.js";
import { Legend } from "./legend.js";
import { useMoves } from "./moves.js";
import { useSchedule } from "./schedule.js";
import { Toolbar } from "./toolbar.js";
import { useView, useZoom } from "./view.js";

/** A day of everyone, or a week of one. The style sheet shows either the grid or the agenda. */
export function Calendar() {
  const view = useView();
  const [zoom, setZoom] = useZoom();
  const { unlisted, move } = useMoves();
  const loaded = useSchedule(view.dates, view.members, view.date, unlisted);
  const { actions, dialog } = useActions(view, move);
  // The last day stays until the next has come, so that the grid does not blink.
  const last = useRef(loaded.data);
  if (loaded.data || loaded.failure) last.current = loaded.data;

  if (view.team.length === 0)
    return html`<div class="calendar unstaffed">
      <h1>Calendar</h1>
      <p class="card empty">No one works here yet. Add a stylist, and give them hours.</p>
    </div>`;
  return html`<div class="calendar">
    <${Toolbar} view=${view} zoom=${zoom} onZoom=${setZoom} />
    <${WhenLoaded} loaded=${{ ...loaded, data: last.current }}>
      ${(/** @type {CalendarColumn[]} */ columns) =>
        columns.length === 0
          ? html`<p class="empty">They no longer work in this shop.</p>`
          : html`
              <${Grid} columns=${columns} zoom=${zoom} isStale=${!loaded.data} actions=${actions} />
              <${Legend} columns=${columns} />
              <${Agenda} columns=${columns} actions=${actions} />
            `}
    <//>
    ${dialog}
  </div>`;
}
