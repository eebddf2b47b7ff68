import { availableParallelism } from 'node:os';
import type { Ending, News, Request } from './protocol.js';
import { SolverProcess } from './solver-process.js';

const IDLE_MS = 10_000;
/** A process that has grown past this is ended, which gives all its memory back. */
const MOST_KEPT_BYTES = 512 * 2 ** 20;

/** Runs requests side by side, one for each core. The rest wait in their order. */
export class Pool {
  /** With two, one long solve never holds up every other call. */
  private places = Math.max(2, availableParallelism());
  private readonly waiting = new Set<() => void>();
  private readonly busy = new Set<SolverProcess>();
  private readonly idle = new Map<SolverProcess, NodeJS.Timeout>();

  constructor() {
    // An idle process ends when its pipe closes, but one in a factorisation would not notice.
    process.once('exit', () => this.busy.forEach((solver) => solver.interrupt()));
  }

  async run(request: Request, onNews: (news: News) => void, signal?: AbortSignal): Promise<Ending> {
    await this.takePlace(signal);
    try {
      for (;;) {
        signal?.throwIfAborted();
        const solver = this.hire();
        const { ending, thrown } = await solver.run(request, onNews, signal);
        this.release(solver);
        if (thrown) throw thrown.reason;
        if (ending) return ending;
      }
    } finally {
      const [next] = this.waiting;
      if (next) next();
      else this.places++;
    }
  }

  private async takePlace(signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    if (this.places > 0) return void this.places--;
    const isAdmitted = await new Promise<boolean>((resolve) => {
      const leave = (withPlace: boolean): void => {
        this.waiting.delete(admit);
        signal?.removeEventListener('abort', abort);
        resolve(withPlace);
      };
      const [admit, abort] = [(): void => leave(true), (): void => leave(false)];
      this.waiting.add(admit);
      signal?.addEventListener('abort', abort);
    });
    if (!isAdmitted) signal?.throwIfAborted();
  }

  private hire(): SolverProcess {
    const solver = [...this.idle.keys()].findLast(({ isAlive }) => isAlive) ?? new SolverProcess();
    clearTimeout(this.idle.get(solver));
    this.idle.delete(solver);
    this.busy.add(solver);
    return solver;
  }

  private release(solver: SolverProcess): void {
    const retire = (): void => {
      this.idle.delete(solver);
      solver.kill();
    };
    this.busy.delete(solver);
    if (!solver.isAlive || solver.residentBytes > MOST_KEPT_BYTES) retire();
    else this.idle.set(solver, setTimeout(retire, IDLE_MS).unref());
  }
}
