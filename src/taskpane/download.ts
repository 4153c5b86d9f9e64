/** Hands a file to the browser to save. Excel for Mac ignores this without an error, so in Excel use `deliver`. */
export function download(name: string, content: Blob): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  // The browser starts reading it only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Text as the name of a file on any system. */
export const fileName = (text: string): string => text.replace(/[\\/:*?"<>|]/g, "-").trim();
