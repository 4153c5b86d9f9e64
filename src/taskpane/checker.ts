import { checkResults, type LastCheck, type Overview } from "../actions/steps/statuses";
import type { BookSession } from "../actions/support/session";
import { TREE_LIST } from "../sheets/results/tree-list";
import type { Version, Watcher } from "../workbook/excel/watcher";

/** Checks the results between presses, and reads as little as it can. Without Excel, nothing needs watching. */
export class Checker {
  private last: LastCheck = {};
  /** The TreeList as of the last check. It is long, so it is read again only after an edit there. */
  private list?: Version;

  constructor(readonly watcher?: Watcher) {}

  /** A press may write any status line, so after one, a wrong line is no sign of an Undo. */
  notePress(): void {
    this.last.judgement = undefined;
  }

  /** A press has read or written these trees. */
  noteTrees(digest: string): void {
    this.last.seen = { trees: digest };
  }

  /** `hasTurned` says that some result has gone out of date or come back, other than by a press. */
  async check(session: BookSession): Promise<Overview & { hasTurned: boolean }> {
    const { watcher, list: before } = this;
    const list: Version = (await watcher?.catchUp(TREE_LIST)) ?? { edits: 0 };
    const readsTrees = !!list.mayHaveChanged || list.edits !== before?.edits || list.id !== (before.id ?? list.id);
    const found = await checkResults({ ...session, book: watcher?.mirror ?? session.book }, readsTrees, this.last);
    const { judgement = found.check.judgement } = this.last;
    this.last = found.check;
    this.list = list;
    return { ...found, hasTurned: judgement !== found.check.judgement };
  }
}
