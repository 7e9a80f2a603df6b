import { useEffect, useRef, useState } from "preact/hooks";

/**
 * @template T
 * @typedef {object} Loaded
 * @property {T | undefined} data undefined until the first answer for these inputs
 * @property {unknown} failure why the latest try failed, if it did
 * @property {() => void} reload loads again, and keeps `data` meanwhile
 */

/**
 * Loads data for a component. An answer that a later one has overtaken is dropped.
 * @template T
 * @param {() => Promise<T> | T} load
 * @param {unknown[]} inputs plain values. When they change, the old data goes at once
 * @param {unknown} [revision] when it changes, the old data stays until the new has come
 * @returns {Loaded<T>}
 */
export function useLoad(load, inputs, revision) {
  const key = JSON.stringify(inputs);
  const [tries, setTries] = useState(0);
  const [last, setLast] = useState(
    /** @type {{key?: string, number: number, data?: T, failure?: unknown}} */ ({ number: 0 }),
  );
  const started = useRef(0);
  useEffect(() => {
    const number = ++started.current;
    /** @param {{data?: T, failure?: unknown}} result */
    const keep = (result) =>
      setLast((old) =>
        old.number > number
          ? old
          : { key, number, data: old.key === key ? old.data : undefined, ...result },
      );
    Promise.resolve()
      .then(load)
      .then(
        (data) => keep({ data }),
        (failure) => keep({ failure }),
      );
  }, [key, revision, tries]);
  const current = last.key === key;
  return {
    data: current ? last.data : undefined,
    failure: current ? last.failure : undefined,
    reload: () => setTries((count) => count + 1),
  };
}

/** The value, once it has stopped changing. @template T @param {T} value @returns {T} */
export function useSettled(value, millis = 120) {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), millis);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

/** The time in milliseconds, read again at this interval. */
export function useNow(everyMillis = 30_000) {
  const [now, setNow] = useState(Date.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), everyMillis);
    return () => clearInterval(timer);
  }, [everyMillis]);
  return now;
}

/** @param {string} title */
export function useTitle(title) {
  useEffect(() => void (document.title = title), [title]);
}
