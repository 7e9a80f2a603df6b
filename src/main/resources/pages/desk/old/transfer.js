import { credentials, Problem, problemIn, withQuery } from "../../kit/api.js";
import { fill, h, table } from "../../old/dom.js";
import { form } from "../../old/form.js";
import { showName } from "../../old/words.js";

const KINDS = ["shops", "stylists", "services", "customers", "appointments"];
const FOUND = { id: "", name: "As the file shows" };
const FIELDS = [
  {
    name: "kind",
    label: "What is in it",
    type: "select",
    options: KINDS.map((id) => ({ id, name: showName(id) })),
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

export async function transfer() {
  const result = h("div", { class: "stack", role: "status" });
  const upload = form(
    FIELDS,
    { dryRun: true },
    "Send the file",
    async ({ kind, file, ...query }) => {
      fill(result, h("progress", { "aria-label": "Progress" }));
      try {
        for await (const tally of linesOf(withQuery(`/v1/imports/${kind}`, query), file))
          fill(result, report(tally));
      } finally {
        result.querySelector("progress")?.remove();
        result.scrollIntoView({ block: "nearest" });
      }
    },
  );
  return [
    h("h1", {}, "Import and export"),
    h(
      "section",
      { class: "card narrow" },
      h("h2", {}, "Import"),
      h("p", {}, "Rows that are there already are skipped, and no one is sent a message."),
      upload,
      result,
    ),
    h(
      "section",
      { class: "card narrow" },
      h("h2", {}, "Export"),
      h(
        "div",
        { class: "row" },
        KINDS.map((kind) =>
          h("a", { class: "button", href: `/v1/exports/${kind}` }, showName(kind)),
        ),
      ),
    ),
  ];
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

/** @param {Tally} tally */
function report({ rows, added, known, refused, dryRun, notes, faults }) {
  if (!faults)
    return h("progress", { "aria-label": "Progress", max: rows, value: added + known + refused });
  return [
    h(
      "p",
      { class: "notice" },
      `${rows} rows: ${added} ${dryRun ? "would be added" : "added"}, ${known} already there, ${refused} refused.`,
    ),
    notes?.map((note) => h("p", {}, note)),
    faults.length > 0 &&
      table(
        ["Line", "Why"],
        faults.map(({ line, detail }) => [line, detail]),
        "",
      ),
  ];
}
