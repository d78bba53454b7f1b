/** An option file as its author meant it. Where Ipopt would stop or pair tokens wrongly, this notes a slip and reads on. */
import type { Option } from '../catalog/option';
import type { Edit, Span } from '../text/source';

export interface Word extends Span {
  /** Without the quotes that the span includes. */
  readonly text: string;
}

export interface Entry {
  readonly name: Word;
  /** Found whatever the name's letter case. */
  readonly option: Option | undefined;
  value?: Word;
}

export type SlipKind =
  | 'separator'
  | 'trailing-punctuation'
  | 'foreign-comment'
  | 'touching-comment'
  | 'wrong-quotes'
  | 'invisible-character'
  | 'unquoted-path'
  | 'empty-string'
  | 'unclosed-quote'
  | 'stray-text';

export interface Slip extends Span {
  readonly kind: SlipKind;
  readonly entry: Entry | undefined;
  readonly repair: Edit;
  /** Whether the repair is the only thing that the author can have meant. */
  readonly safe: boolean;
}

export interface Layout {
  readonly entries: readonly Entry[];
  readonly slips: readonly Slip[];
  readonly comments: readonly Span[];
  /** Set when the file has too many items to go on. */
  readonly stoppedAt: number | undefined;
}

export function spanOf({ name, value }: Entry): Span {
  return { start: name.start, end: (value ?? name).end };
}
