// Embeds the booking page in another site: in each element with data-chairtime="shop-slug", or over the page through BookNow.
(() => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  /** What each page asked to have kept, by its address. @type {Record<string, string>} */
  const kept = {};

  /**
   * A frame that is denied storage sends what it must remember. It gets that back as its name, also
   * after this page has reloaded.
   * @param {string} address @param {string} [memory]
   */
  function keep(address, memory) {
    try {
      if (memory) sessionStorage.setItem(address, memory);
      return sessionStorage.getItem(address) ?? "";
    } catch {
      return (kept[address] = memory ?? kept[address] ?? "");
    }
  }

  /** @param {string} page @param {string} name @param {string} height @param {(labels: Json) => void} [onLabels] */
  function frame(page, name, height, onLabels) {
    const iframe = document.createElement("iframe");
    iframe.src = new URL(`/${page}/${encodeURIComponent(name)}`, script.src).href;
    iframe.title = page === "book" ? "Book an appointment" : "Your appointment";
    iframe.allow = "payment";
    iframe.style.cssText = `display:block;width:100%;height:${height};border:0`;
    iframe.name = keep(iframe.src) || "{}";
    addEventListener("message", ({ source, origin, data }) => {
      if (source !== iframe.contentWindow || origin !== new URL(iframe.src).origin) return;
      if (data.chairtime) keep(iframe.src, JSON.stringify(data));
      if (!data.labels) return;
      iframe.title = data.labels[page];
      onLabels?.(data.labels);
    });
    return iframe;
  }

  /** @param {string} page @param {string} name */
  function overlay(page, name) {
    const dialog = document.createElement("dialog");
    const close = document.createElement("button");
    const iframe = frame(page, name, "80vh", (labels) => {
      close.textContent = labels.close;
      dialog.ariaLabel = labels[page];
    });
    dialog.ariaLabel = iframe.title;
    dialog.style.cssText =
      "width:min(36rem,96vw);padding:0;border:0;border-radius:12px;background:white";
    close.textContent = "Close";
    close.style.cssText =
      "display:block;margin:8px 8px 0 auto;padding:8px 14px;font:inherit;cursor:pointer";
    close.onclick = () => dialog.close();
    dialog.onclose = () => {
      iframe.contentWindow?.postMessage({ isClosed: true }, new URL(iframe.src).origin);
      // The page needs a moment to give its holds back.
      setTimeout(() => dialog.remove(), 1000);
    };
    dialog.append(close, iframe);
    document.body.append(dialog);
    dialog.showModal();
  }

  function fill() {
    for (const place of document.querySelectorAll("[data-chairtime]"))
      place.replaceChildren(frame("book", place.getAttribute("data-chairtime") ?? "", "48rem"));
  }

  window.BookNow = {
    open: (options) => overlay("book", options?.shop ?? script.dataset.shop ?? ""),
    openModify: ({ trackingNumber }) => overlay("tracking", trackingNumber),
  };
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", fill);
  else fill();
})();
