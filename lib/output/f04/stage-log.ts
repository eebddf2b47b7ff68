import type { Progress } from '../../progress.js';
import type { Printer } from '../text/printer.js';

/** Notes in the F04 the CPU time at which each stage begins and ends, and passes the news on. */
export class StageLog implements Progress {
  private name: string | undefined;

  constructor(
    private readonly out: Printer,
    private readonly progress: Progress,
    private readonly cpuBefore: NodeJS.CpuUsage,
  ) {}

  stage(name: string): void {
    this.endStage();
    this.name = name.toUpperCase().replaceAll(' ', '_');
    this.note('BEGN');
    this.progress.stage(name);
  }

  advance(fraction: number): void {
    this.progress.advance(fraction);
  }

  endStage(): void {
    this.note('END');
    this.name = undefined;
  }

  /** Written at once, so that the log shows where a long or a killed run is. */
  private note(edge: 'BEGN' | 'END'): void {
    if (this.name === undefined) return;
    const { user, system } = process.cpuUsage(this.cpuBefore);
    this.out
      .text(` ${this.name.padEnd(31)} ${edge.padEnd(5)}`)
      .fixed((user + system) / 1e6, 10, 3)
      .end()
      .flush();
  }
}
