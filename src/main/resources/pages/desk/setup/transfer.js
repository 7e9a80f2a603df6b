import { useEffect, useRef, useState } from "preact/hooks";
import { credentials, Problem, problemIn, withQuery } from "../../kit/api.js";
import { Form } from "../../kit/form.js";
import { html } from "../../kit/html.js";
import { Table } from "../../kit/table.js";
import { showName } from "../../kit/words.js";
import { useDesk } from "../context.js";
import { choices } from "./fields.js";

const KINDS = ["shops", "stylists", "services", "customers", "appointments"];
const FOUND = { id: "", name: "As the file shows" };
const FIELDS = [
  {
    name: "kind",
    label: "What is in it",
    type: "select",
    options: choices(KINDS),
    hint: "Bring them in this order. An export shows the columns.",
  },
  { name: "file", label: "CSV file", type: "file", required: true },
  {
    name: "dateOrder",
    label: "Date order",
    type: "select",
    options: [
      FOUND,
      { id: "dmy", name: "Day first (dmy)" },
      { id: "mdy", name: "Month first (mdy)" },
    ],
  },
  {
    name: "decimalMark",
    label: "Decimal mark",
    type: "select",
    options: [FOUND, { id: "point", name: "Point" }, { id: "comma", name: "Comma" }],
  },
  { name: "encoding", label: "Encoding", hint: "Only if you are asked for it." },
  { name: "outsideHours", label: "Take appointments outside working hours too", type: "checkbox" },
  { name: "dryRun", label: "Only check the file", type: "checkbox" },
];

/** @type {import("../../kit/table.js").Column<Json>[]} */
const FAULT_COLUMNS = [
  { title: "Line", cell: ({ line }) => line },
  { title: "Why", cell: ({ detail }) => detail },
];

export function Transfer() {
  return html`<h1>Import and export</h1>
    <${Import} />
    <section class="card narrow">
      <h2>Export</h2>
      <div class="row">
        ${KINDS.map((kind) => html`<a class="button" href="/v1/exports/${kind}">${showName(kind)}</a>`)}
      </div>
    </section>`;
}

function Import() {
  const { reloadCatalog } = useDesk();
  const [tally, setTally] = useState(/** @type {Tally | null} */ (null));
  const [isSending, setSending] = useState(false);
  const result = useRef(/** @type {HTMLElement | null} */ (null));
  useEffect(() => {
    if (tally && !isSending) result.current?.scrollIntoView({ block: "nearest" });
  }, [isSending]);

  /** @param {Json} values */
  async function upload({ kind, file, ...query }) {
    setTally(null);
    setSending(true);
    try {
      for await (const tally of linesOf(withQuery(`/v1/imports/${kind}`, query), file))
        setTally(tally);
    } finally {
      setSending(false);
      if (!query.dryRun) reloadCatalog();
    }
  }

  const progress = tally && { max: tally.rows, value: tally.added + tally.known + tally.refused };
  return html`<section class="card narrow">
    <h2>Import</h2>
    <p>Rows that are there already are skipped, and no one is sent a message.</p>
    <${Form}
      fields=${FIELDS}
      values=${{ dryRun: true }}
      submit="Send the file"
      onSubmit=${upload}
    />
    <div class="stack" role="status" ref=${result}>
      ${isSending && html`<progress aria-label="Progress" ...${progress} />`}
      ${tally?.faults && html`<${Report} ...${tally} />`}
    </div>
  </section>`;
}

/** @param {Tally} props */
function Report({ rows, added, known, refused, dryRun, notes = [], faults = [] }) {
  const outcome = `${added} ${dryRun ? "would be added" : "added"}`;
  return html`<p class="notice">
      ${`${rows} rows: ${outcome}, ${known} already there, ${refused} refused.`}
    </p>
    ${notes.map((note) => html`<p>${note}</p>`)}
    ${faults.length > 0 && html`<${Table} columns=${FAULT_COLUMNS} rows=${faults} whenEmpty="" />`}`;
}

/** @param {string} path @param {File} file @returns {AsyncGenerator<Tally>} */
async function* linesOf(path, file) {
  const answer = await fetch(path, {
    method: "POST",
    body: file,
    headers: { ...credentials, accept: "application/x-ndjson" },
  }).catch(() => null);
  if (!answer?.ok || !answer.body) throw await problemIn(answer);
  const reader = answer.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    yield* lines.map((line) => JSON.parse(line));
  }
  const last = JSON.parse(rest);
  if (last.detail) throw new Problem(last.status, last);
  yield last;
}
