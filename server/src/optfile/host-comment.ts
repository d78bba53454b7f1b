/** `# ipopt-host: gams` */
import type { HostFacts } from '../catalog/host-facts';
import { insert, lineEndOf, replace } from '../text/edits';
import type { Edit, Source, Span } from '../text/source';

interface HostComment extends Span {
  readonly text: string;
}

export interface HostChoice {
  /** Undefined for plain Ipopt. */
  readonly host: HostFacts | undefined;
  readonly by: 'comment' | 'name' | 'setting';
  /** The first one, whether or not it is valid. */
  readonly comment: HostComment | undefined;
}

const HOST_COMMENT = /(?<![^\s])(#[ \t]*ipopt-host(?:[ \t]*[:=][ \t]*|[ \t]+(?=\w+[ \t]*$)))(\S*)/gm;

export function* hostCommentsIn(text: string): Iterable<HostComment> {
  for (const { 0: all, 1: lead = '', 2: name = '', index } of text.matchAll(HOST_COMMENT)) {
    yield { start: index + lead.length, end: index + all.length, text: name };
  }
}

export function hostCommentFor(id: string): string {
  return `# ipopt-host: ${id}`;
}

/** Changes the file's comment, or adds one. */
export function declareHost({ text }: Source, { comment }: HostChoice, id: string): Edit {
  if (comment) return replace(comment, id);
  return insert(text.startsWith('\ufeff') ? 1 : 0, hostCommentFor(id) + lineEndOf(text));
}
