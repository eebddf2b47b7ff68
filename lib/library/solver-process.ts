import { spawn, type ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { Code } from '../diagnostics.js';
import { packagePath } from '../root.js';
import { framed, unframing } from './frames.js';
import { REPLIES, type Ending, type News, type Reply, type Request } from './protocol.js';

const MOST_COMPLAINT = 4000;
const PATIENCE_MS = 500;

/** How a request went. Neither `ending` nor `thrown`: the process was dead before it began. */
export interface Attempt {
  readonly ending?: Ending;
  readonly thrown?: { readonly reason: unknown };
}

/**
 * A child process that does one request at a time. A thread would not do: a native factorisation
 * cannot be interrupted, the native libraries are not re-entrant, and a crash would end the caller.
 */
export class SolverProcess {
  isAlive = true;
  residentBytes = 0;
  private readonly child: ChildProcess;
  private isUsed = false;
  private complaint = '';
  private hear: ((reply: Reply) => void) | undefined;
  private mourn: ((how: string) => void) | undefined;

  constructor() {
    const heap = process.execArgv.filter((flag) => /^--max[-_]old[-_]space[-_]size=/.test(flag));
    this.child = spawn(
      process.execPath,
      [...heap, '--expose-gc', packagePath('dist', 'library', 'serve.js')],
      {
        stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
        env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
        windowsHide: true,
      },
    );
    const died = (how: string): void => {
      this.isAlive = false;
      this.mourn?.(how);
    };
    this.child.on('error', ({ message }) => died(message));
    this.child.on('close', (status, signal) => died(signal ?? `status ${status}`));
    // A broken pipe means that the process has gone, which 'close' reports.
    for (const pipe of this.pipes) pipe.on('error', () => undefined);
    this.child.stderr?.on('data', (chunk: Buffer) => {
      if (this.complaint.length < MOST_COMPLAINT) this.complaint += chunk.toString();
    });
    this.child.stdio?.[REPLIES]?.on(
      'data',
      unframing<Reply>((reply) => this.hear?.(reply)),
    );
  }

  /** If `signal` aborts or `onNews` throws, the process is ended, and is gone when this resolves. */
  run(request: Request, onNews: (news: News) => void, signal?: AbortSignal): Promise<Attempt> {
    return new Promise((resolve) => {
      let thrown: Attempt['thrown'];
      let mayBeStale = this.isUsed;
      const stop = (reason: unknown): void => {
        thrown ??= { reason };
        this.hear = undefined;
        this.interrupt();
      };
      const abort = (): void => stop(signal?.reason);
      const settle = (attempt: Attempt): void => {
        this.hear = this.mourn = undefined;
        signal?.removeEventListener('abort', abort);
        this.holdCaller(false);
        resolve(attempt);
      };
      this.hear = (reply) => {
        mayBeStale = false;
        if (reply.type === 'ended') {
          this.residentBytes = reply.residentBytes;
          return settle({ ending: reply.ending });
        }
        try {
          if (reply.type === 'news') onNews(reply.news);
        } catch (error) {
          stop(error);
        }
      };
      this.mourn = (how) => settle(thrown || mayBeStale ? { thrown } : { ending: this.death(how) });
      signal?.addEventListener('abort', abort);
      [this.isUsed, this.complaint] = [true, ''];
      this.holdCaller(true);
      try {
        for (const part of framed(request)) this.child.stdin?.write(part);
      } catch (error) {
        stop(error);
      }
    });
  }

  /** Scratch files and MPI workers clean up after themselves, however the process ends. */
  kill(): void {
    this.isAlive = false;
    this.child.kill('SIGKILL');
  }

  /** SIGTERM lets the run say in its files that it was interrupted. */
  interrupt(): void {
    this.isAlive = false;
    this.child.kill('SIGTERM');
    setTimeout(() => this.kill(), PATIENCE_MS).unref();
  }

  private get pipes(): Socket[] {
    // A process that could not be started may have none.
    return (this.child.stdio ?? []).filter(Boolean) as Socket[];
  }

  /** An idle process does not keep the caller's from ending. */
  private holdCaller(isBusy: boolean): void {
    for (const handle of [this.child, ...this.pipes]) handle[isBusy ? 'ref' : 'unref']();
  }

  private death(how: string): Ending {
    const why = /^.*(?:Error|ERROR).*$/m.exec(this.complaint)?.[0];
    const isMemory = /out of memory/i.test(this.complaint);
    const hint = why ?? (how === 'SIGKILL' ? 'the system may have run out of memory' : undefined);
    const message = `the solver process ended (${how})${hint === undefined ? '' : `: ${hint}`}`;
    const code = isMemory ? Code.outOfMemory : Code.solverFailed;
    return { ok: false, messages: [{ severity: 'error', code, message }] };
  }
}
