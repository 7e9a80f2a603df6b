import { Button } from "./button.js";
import { messageOf } from "./failures.js";
import { html } from "./html.js";
import { wording } from "./wording.js";

/**
 * Draws its child, a function, with the data once that has come. A failure is shown above it.
 * @template T
 * @param {{loaded: import("./hooks.js").Loaded<T>, children: (data: T) => View}} props
 */
export function WhenLoaded({ loaded: { data, failure, reload }, children }) {
  if (data === undefined && !failure) return html`<p class="quiet loading">${wording.loading}</p>`;
  return html`
    ${
      failure &&
      html`<div class="notice spread" role="alert">
        ${messageOf(failure)}<${Button} class="small" action=${reload}>${wording.tryAgain}<//>
      </div>`
    }
    ${data !== undefined && children(data)}
  `;
}
