import type { JobRunner } from "../../jobs/runner";
import type { Queue } from "../../workbook/workbook";
import type { BookSession, Question } from "./session";

/** The user may edit the workbook during a job or a question, so what was read ahead does not outlast one. */
function withQueue<Own extends BookSession>(session: Own, book: Queue): Own {
  const { jobs } = session;
  return {
    ...session,
    book,
    jobs: {
      width: jobs.width,
      run: (name, input, options) => jobs.run(name, input, options).finally(() => book.forget()),
    } satisfies JobRunner,
    ask: (question: Question) => session.ask(question).finally(() => book.forget()),
  };
}

/**
 * Makes a button's work take few requests to Excel: its writes wait, and are sent when it ends. If it fails, those
 * still waiting are dropped. Work that is not wrapped in this is slower, but is as sound, since its writes go at once.
 */
export function action<Own extends BookSession, Given extends unknown[], Report>(
  work: (session: Own, ...given: Given) => Promise<Report>,
): typeof work {
  return async (session, ...given) => {
    // An action within another shares its queue.
    const queue = session.book.queued?.();
    const report = await work(queue ? withQueue(session, queue) : session, ...given);
    await (queue ?? session.book).flush?.();
    for (const warning of new Set(queue?.warnings)) session.warn?.(warning);
    return report;
  };
}
