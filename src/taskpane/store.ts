import { useLayoutEffect, useState } from "preact/hooks";

/** State that components follow. Every change makes a new object. */
export class Store<State extends object> {
  private readonly listeners = new Set<(state: State) => void>();

  constructor(public state: State) {}

  set(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener(this.state);
  }

  listen(listener: (state: State) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}

export function useStore<State extends object>(store: Store<State>): State {
  const [, setState] = useState(store.state);
  useLayoutEffect(() => store.listen(setState), [store]);
  return store.state;
}
