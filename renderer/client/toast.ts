const SHOWN_MS = 5000;

const element = Object.assign(document.createElement("p"), { className: "toast", popover: "manual", role: "status" });
let timer: number | undefined;

/** Shows a short message for a few seconds, even above a dialog. */
export function showToast(text: string): void {
  // Outside an open dialog, a screen reader would not be told of it.
  ([...document.querySelectorAll("dialog[open]")].at(-1) ?? document.querySelector("main"))?.append(element);
  element.showPopover();
  element.textContent = text;
  clearTimeout(timer);
  timer = window.setTimeout(() => element.remove(), SHOWN_MS);
}
