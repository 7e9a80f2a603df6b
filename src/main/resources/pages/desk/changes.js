import { useEffect, useRef, useState } from "preact/hooks";
import { follow } from "../kit/live.js";

const EVENTS = ["created", "updated", "rescheduled", "cancelled", "trashed", "deleted"]
  .map((what) => `appointment.${what}`)
  .concat("availability.created", "availability.updated", "availability.deleted", "reset");

/** Changes that come closer together than this are counted as one. */
const PAUSE_MILLIS = 300;

/**
 * Counts the changes in a shop, and the gaps in its stream, so that views know when to read again.
 * @param {string | undefined} shopId @param {() => unknown} onBreak called when the stream breaks
 */
export function useChanges(shopId, onBreak) {
  const [revision, setRevision] = useState(0);
  const [isOffline, setOffline] = useState(false);
  const pause = useRef({ isOn: false, hasMissed: false }).current;

  function changed() {
    pause.hasMissed = pause.isOn;
    if (pause.isOn) return;
    setRevision((count) => count + 1);
    pause.isOn = true;
    setTimeout(() => {
      pause.isOn = false;
      if (pause.hasMissed) changed();
    }, PAUSE_MILLIS);
  }

  useEffect(() => {
    if (!shopId) return;
    const stream = new AbortController();
    follow(`/v1/events?shopId=${shopId}`, stream.signal, {
      ...Object.fromEntries(EVENTS.map((type) => [type, changed])),
      open() {
        setOffline(false);
        changed();
      },
      error() {
        setOffline(true);
        onBreak();
      },
    });
    return () => stream.abort();
  }, [shopId]);

  return { revision, changed, isOffline };
}
