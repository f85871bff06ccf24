/** Returns whether it worked. The desktop window refuses every permission, which the newer interface would ask for. */
export function copyText(text: string): boolean {
  function fill(event: ClipboardEvent): void {
    event.preventDefault();
    event.clipboardData?.setData("text/plain", text);
  }
  document.addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return isCopied;
}
