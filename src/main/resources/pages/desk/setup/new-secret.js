import { post } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { ask } from "../../kit/dialog.js";
import { html } from "../../kit/html.js";
import { announce } from "./saving.js";

/** Replaces the secret of a key or a webhook. @param {{path: string}} props */
export function NewSecret({ path }) {
  async function replace() {
    const detail = "The old one works for one more day.";
    if (await ask("Replace the secret?", "Replace it", { detail }))
      announce(await post(`${path}/rotate`));
  }
  return html`<${Button} action=${replace}>New secret<//>`;
}
