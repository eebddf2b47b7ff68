import { indices } from './dense.js';

/** Which of the numbers below a count have been joined, directly or through others. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = indices(count);
  }

  /** The least member of its set. */
  of(member: number): number {
    const { parent } = this;
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
    return member;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.of(a), this.of(b)];
    this.parent[Math.max(first, second)] = Math.min(first, second);
  }
}
