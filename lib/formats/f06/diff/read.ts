// Finds the result tables of an F06, ours or MYSTRAN's. Their rows are read only when asked for.
import { FileCursor } from '../../file-cursor.js';
import { resultKinds, ROOTS, WEIGHT, type Kind } from './kinds.js';
import { RowReader, type Row } from './rows.js';

const LONGEST_LINE = 1024;
const SPACED_TITLE = /^[ 01]? +(?:[A-Z(] +){6}/;
const TYPE_TITLE = 'FORELEMENTTYPE';
/** MYSTRAN 17 prints some of its variables between the two titles of a table of plies. */
const CHATTER = /^ [A-Z]\w*(=|$)/;
const TABLE_END = /^ >> |^ OUTPUT FOR |^-{100}|^ *MAX\* :|Max abs values|^ *Transformation from/;

export interface Table {
  readonly kind: Kind;
  readonly name: string;
  /** Where its parts start and end in the file. */
  readonly spans: [number, number][];
}

/** The tables of one subcase, one mode or one set of roots. */
export interface Case {
  readonly name: string;
  /** The case that holds its roots, and which of them it is. */
  readonly mode?: { readonly roots: string; readonly number: number };
  readonly tables: Map<string, Table>;
}

function nameOf(kind: Kind, title: string, type: string): string {
  const of = kind === WEIGHT ? /FOR(?!OVERALL)(.*)/.exec(title)?.[1] : type;
  const system = /IN(LOCAL|BASIC|GLOBAL)COORDS|COORDINATESYSTEM(\d+)/.exec(title);
  const axes = system?.[1]?.toLowerCase().concat(' axes') ?? `system ${system?.[2]}`;
  return `${kind.name}${of ? ` of ${of}` : ''}${system ? ` in ${axes}` : ''}`;
}

export class ResultFile {
  readonly cases = new Map<string, Case>();
  /** The first error message in it. */
  error: string | undefined;
  /** The titles of tables among the results that are of no known kind. */
  readonly unknown = new Set<string>();
  private readonly kinds = resultKinds();
  private roots = 'roots';
  private heading: Omit<Case, 'tables'> | undefined;

  constructor(readonly path: string) {
    using file = new FileCursor(path);
    let span: [number, number] | undefined;
    let title: string | undefined;
    for (let start = 0, line; (line = file.line(LONGEST_LINE)) !== undefined; start = file.offset) {
      if (title !== undefined && CHATTER.test(line)) continue;
      const words = SPACED_TITLE.test(line) ? line.slice(1).replaceAll(' ', '') : undefined;
      const type = words?.startsWith(TYPE_TITLE) ? words.slice(TYPE_TITLE.length) : undefined;
      if (title !== undefined) span = this.open(title, type ?? '', start);
      title = type === undefined ? words : undefined;
      if (title !== undefined || TABLE_END.test(line)) span = undefined;
      if (span) span[1] = file.offset;
      this.follow(line);
    }
  }

  rowsOf({ kind, spans }: Table): ReadonlyMap<string, Row> {
    const reader = new RowReader(kind);
    using file = new FileCursor(this.path);
    for (const [start, end] of spans) {
      file.offset = start;
      while (file.offset < end) {
        const line = file.line(LONGEST_LINE);
        if (line === undefined) break;
        if (!/^ \*[A-Z]/.test(line)) reader.read(line);
      }
    }
    return reader.rows;
  }

  /** Notes whose results come next. */
  private follow(line: string): void {
    if (line[0] !== ' ' || line[1] === ' ') return;
    if (line.startsWith(' *ERROR')) this.error ??= line.trim();
    if (line.startsWith(' >> LINK')) this.heading = undefined;
    const subcase = /^ EIGENVALUE SUBCASE +(\d+)/.exec(line)?.[1];
    if (subcase) this.roots = `roots of subcase ${subcase}`;
    if (!line.startsWith(' OUTPUT FOR ')) return;
    const name = line.slice(12).trim().replace(/ +/g, ' ').toLowerCase();
    const number = /(?:^eigenvector|for mode) (\d+)/.exec(name)?.[1];
    if (!number) this.heading = { name };
    else if (name.startsWith('eigenvector')) this.heading = this.modeNamed(Number(number));
    else this.heading = { ...this.modeNamed(Number(number)), name };
  }

  private modeNamed(number: number): Omit<Case, 'tables'> {
    const { roots } = this;
    return { name: roots.replace('roots', `mode ${number}`), mode: { roots, number } };
  }

  private caseOf(kind: Kind): Omit<Case, 'tables'> {
    if (kind.isPerRoot) return { name: this.roots };
    if (kind === WEIGHT || !this.heading) return { name: 'model' };
    // MYSTRAN heads the plies of mode n as subcase n.
    const subcase = /^subcase (\d+)$/.exec(this.heading.name)?.[1];
    const followsRoots = this.cases.get(this.roots)?.tables.has(ROOTS.name);
    const isMisnamed = subcase && followsRoots && kind.name.startsWith('ply');
    return isMisnamed ? this.modeNamed(Number(subcase)) : this.heading;
  }

  private open(title: string, type: string, start: number): [number, number] | undefined {
    const kind = this.kinds.find((each) => each.title.test(`${title}/${type}`));
    if (!kind) {
      if (this.heading) this.unknown.add(title);
      return undefined;
    }
    const heading = this.caseOf(kind);
    const owner = this.cases.get(heading.name) ?? { ...heading, tables: new Map<string, Table>() };
    const name = nameOf(kind, title, type);
    const table = owner.tables.get(name) ?? { kind, name, spans: [] };
    const span: [number, number] = [start, start];
    table.spans.push(span);
    owner.tables.set(name, table);
    this.cases.set(owner.name, owner);
    return span;
  }
}
