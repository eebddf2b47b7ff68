// Undoes what spreadsheets and word processors do to a line, or says what they did.
import { Code, quote, type Diagnostics, type Place } from '../diagnostics.js';
import { commandNamed } from './commands.js';
import { warnOfCommasInList } from './commas.js';
import type { Line } from './entry.js';
import { characterName, disguiseIn, DOUBLE_WIDTH, latinWords, plainSigns } from './look-alikes.js';
import { cellsOf, separatorOf, withoutPadding } from './spreadsheet.js';

export type Section = 'executive' | 'case control' | 'bulk data';

/** A file with none of these has nothing to clean in its bulk data. */
export const needsCleaning = (text: string): boolean => /[";\x80-\uffff]/.test(text);

/** What follows these is a caption or the name of a file, in any script. */
const VERBATIM =
  /^\s*(\w*TITL\w*|SUBT\w*|LABE\w*|TCUR\w*|PLOTID|INCLUDE|ENFO\w*|RESTART|IN4|ID|ASSIGN)\b/i;
const SEMICOLON_ROW =
  /^\s*(?:[A-Z][A-Z0-9]*\*?|[+*=][^\s,;]*|)\s*;|^\s*PARAM[\s,]+\w+\s*;|^\s*(?:SET|SUBS)[^=]*=[^;]*;/i;
/** Continuation labels that hold a semicolon, in field 1 and in field 10. */
const HEAD_LABEL = /^[+*]([^\s,;]*;[^\s,]*)/;
const TAIL_LABEL = /[+*](?<=(?:,|^.{72})\s*.)([^\s,;]*;[^\s,]*)$/;
const LISTS = ['set', 'subseq', 'matrix'];

function splitComment(text: string): [string, string] {
  const dollar = text.indexOf('$');
  return dollar < 0 ? [text, ''] : [text.slice(0, dollar), text.slice(dollar)];
}

const placeOf = ({ file, line }: Line): Place => ({ file, line });

export class LineCleaner {
  section: Section = 'executive';
  /** Whether empty cells follow CEND, as they do in a deck that a spreadsheet saved. */
  isPadded = false;
  /** The kind of the latest command, and whether its list goes on. */
  private list = '';
  private isInList = false;
  private readonly labels = new Set<string>();
  /** What has been said once, and need not be said of every line. */
  private readonly said = new Set<string>();

  constructor(private readonly diagnostics: Diagnostics) {}

  clean(line: Line): Line {
    let { text } = line;
    if (needsCleaning(text)) {
      text = this.unquoted(this.inAscii(text, line), line);
      if (this.section !== 'executive') text = this.withoutSemicolons(text, line);
    }
    if (this.section === 'case control') text = this.command(text, line);
    return text === line.text ? line : { ...line, text };
  }

  /** Whether a line of case control is a command, and not the rest of the list above it. */
  startsCommand(text: string): boolean {
    if (/=|^\s*(BEGIN|SUBCASE|SUBCOM|PARAM)\b|^\s*OUTPUT\s*\(/i.test(text)) return true;
    // Padding puts a comma after every list, so there a request alone is not a matrix of that name.
    const word = /^\s*(\w+)\s*(\(.*\))?\s*$/.exec(text)?.[1] ?? '';
    return this.isPadded && commandNamed(word.toUpperCase(), true) !== undefined;
  }

  private isNew(key: string): boolean {
    return this.said.size < this.said.add(key).size;
  }

  private inAscii(text: string, line: Line): string {
    const [typed, comment] = splitComment(text);
    if (VERBATIM.test(typed.replace(/^"/, ''))) return text;
    const [plain, wideComment] = splitComment(plainSigns(typed));
    const wide = DOUBLE_WIDTH.exec(typed.trimEnd().slice(0, Math.min(72, plain.length)))?.[0];
    if (
      wide &&
      this.section === 'bulk data' &&
      !/[,;\t]/.test(plain) &&
      this.isNew(`wide ${line.file}`)
    )
      this.diagnostics.warn(
        `the line holds ${characterName(wide)}; each in this file counts as one column, though it looks like two`,
        placeOf(line),
      );
    const latin = latinWords(plain, (letter) => {
      if (this.isNew(letter))
        this.diagnostics.warn(
          `${quote(letter)} is ${characterName(letter)}, and is read as the Latin one that it looks like`,
          placeOf(line),
        );
    });
    return latin + wideComment + comment;
  }

  private unquoted(text: string, line: Line): string {
    const [code] = splitComment(text);
    if (!code.includes('"') || VERBATIM.test(code)) return text;
    const separator = separatorOf(text);
    const cells = cellsOf(text, separator) ?? cellsOf(code, separator);
    if (!cells) return text;
    // A sheet of one column has the whole line in each cell.
    if (cells.slice(1).every((cell) => cell.trim() === '')) return cells[0];
    const comment = cells.findIndex((cell) => cell.includes('$'));
    const fields = cells.map((cell, i) => {
      const isNumber = i > 0 && !(comment >= 0 && i > comment) && /^[^$]*\d,\d/.test(cell);
      if (!isNumber || separator !== ',' || VERBATIM.test(cells[0])) return cell;
      this.diagnostics.error(
        Code.badField,
        `the quoted cell ${quote(cell)} holds a comma; a number has a point for its decimal mark, and no thousands comma`,
        { ...placeOf(line), card: cells[0].slice(0, 16), field: `field ${i + 1}` },
      );
      return cell.replaceAll(',', cell.includes('.') ? '' : '.');
    });
    return fields.join(separator);
  }

  /** The row is read as it was probably meant, so that the one error brings no others. */
  private withoutSemicolons(text: string, line: Line): string {
    const [code, comment] = splitComment(text);
    if (!code.includes(';') || VERBATIM.test(code)) return text;
    const filled = withoutPadding(code);
    if (!filled.includes(';')) return filled + (filled === '' ? '' : ',') + comment;
    if (!SEMICOLON_ROW.test(this.withoutLabels(filled)) || !/\w/.test(filled)) return text;
    if (this.isNew(`semicolons ${line.file}`))
      this.diagnostics.error(
        Code.badField,
        'semicolons separate the fields, as a spreadsheet writes them where the decimal mark is a comma; save the file with commas between fields, and points in numbers',
        { ...placeOf(line), card: filled.split(/[;,]/)[0].trim().slice(0, 16) || undefined },
      );
    return filled
      .replace(/^[^,]*;/.test(filled) ? /,/g : /(?<=\d),(?=\d)/g, '.')
      .replaceAll(';', ',');
  }

  /** `+A;1,5` is a label and a 5 only if a line has asked for it, or if more fields follow. */
  private withoutLabels(text: string): string {
    const [row, tail] = text.split(TAIL_LABEL) as [string, string?];
    const [mark, head] = HEAD_LABEL.exec(row) ?? [];
    const rest = row.slice(mark?.length);
    const isLabel =
      head !== undefined &&
      (this.labels.has(head.toUpperCase()) ||
        (/^[^;]+;[^;]*$/.test(head) && !/;|^(,\d+([-+ED]+\d+)?)?$/i.test(rest)));
    if (tail) this.labels.add(tail.toUpperCase());
    return isLabel ? `+${rest}` : row;
  }

  /** Drops the padding of a line of case control, but for the comma that continues a list. */
  private command(text: string, line: Line): string {
    const [code, comment] = splitComment(text);
    const filled = withoutPadding(code);
    if (filled === '') return comment;
    const padding = code.slice(filled.length).trim();
    if (VERBATIM.test(code)) {
      this.isInList = false;
      return this.isPadded || padding.length > 1 ? filled + comment : text;
    }
    const name = /^\s*(SET(?=\d)|[A-Z]\w*)/i.exec(filled)?.[1].toUpperCase() ?? '';
    const kind = commandNamed(name, true)?.kind ?? '';
    const place = { ...placeOf(line), card: name.slice(0, 16) || undefined };
    // Only a list of matrices goes on with a name.
    const isWord = this.list !== 'matrix' && /^(?!THRU|EXCEPT)[A-Z]/.test(name);
    if (isWord || this.startsCommand(filled) || !this.isInList) this.list = kind;
    const isList = LISTS.includes(this.list);
    this.isInList = isList && (padding.includes(',') || /(=|THRU|EXCEPT)$/i.test(filled));
    if (isList || kind === 'selection')
      warnOfCommasInList(filled, this.list === 'set', place, this.diagnostics);
    const words = filled.split(/[\s,=()]+/);
    const odd = words.find((word) => /^[\d.]|[^ -~]/.test(word) && disguiseIn(word));
    if (odd)
      this.diagnostics.warn(`${quote(odd)} is not what it looks like: ${disguiseIn(odd)}`, place);
    return filled + (isList && padding.includes(',') ? ',' : '') + comment;
  }
}
