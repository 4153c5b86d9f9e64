/** Lets the page repaint, and hear Cancel, in the middle of long work. */
export function yieldToUi(): Promise<void> {
  return new Promise((resolve) => {
    // Unlike a timer, a message is not slowed while the pane is hidden.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** A stand with more trees than this is worked on a column at a time. */
export const MANY_TREES = 100_000;
