import { useState } from "preact/hooks";
import { credentials, problemIn, send } from "../../kit/api.js";
import { Button } from "../../kit/button.js";
import { messageOf } from "../../kit/failures.js";
import { html } from "../../kit/html.js";
import { toast } from "../../kit/toast.js";

/**
 * Shows a logo or a photo. Choosing a file replaces it at once.
 * @param {{noun: string, path: string, url: string | null, onChanged: () => unknown}} props
 */
export function ImagePicker({ noun, path, url, onChanged }) {
  const [error, setError] = useState("");

  /** @param {Event} event */
  async function upload(event) {
    const input = /** @type {HTMLInputElement} */ (event.target);
    const file = input.files?.[0];
    if (!file) return;
    const answer = await fetch(path, { method: "PUT", body: file, headers: credentials }).catch(
      () => null,
    );
    input.value = "";
    setError(answer?.ok ? "" : messageOf(await problemIn(answer)));
    if (!answer?.ok) return;
    toast("Saved.");
    onChanged();
  }

  async function remove() {
    await send("DELETE", path);
    onChanged();
  }

  return html`<div class="stack image-picker">
    ${
      url &&
      html`<div class="spread">
        <img src=${url} alt="The current ${noun}" />
        <${Button} action=${remove}>Remove the ${noun}<//>
      </div>`
    }
    <div class="form-row">
      <label class="field">
        <span>Choose a ${noun}</span>
        <input
          type="file"
          accept="image/png, image/jpeg, image/webp, image/gif"
          onChange=${upload}
        />
      </label>
      <small>A PNG, JPEG, WebP or GIF file.</small>
      ${error && html`<p class="error" role="alert">${error}</p>`}
    </div>
  </div>`;
}
