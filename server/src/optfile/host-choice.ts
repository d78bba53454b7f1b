/** Which program reads an option file. */
import { hostOfFile, hostWithId, parseHostId, variantFor } from '../hosts';
import type { Host } from '../model/host';
import { insert, lineEndOf, replace } from '../text/edits';
import type { Edit, Source, Span } from '../text/source';

export interface HostComment extends Span {
  readonly text: string;
  /** Undefined when the comment names no host that we know. */
  readonly id: string | undefined;
}

export interface HostChoice {
  /** Undefined for plain Ipopt. */
  readonly host: Host | undefined;
  readonly by: 'comment' | 'name' | 'setting';
  /** The first one, whether or not it is valid. */
  readonly comment: HostComment | undefined;
}

const HOST_COMMENT = /(?<![^\s])(#[ \t]*ipopt-host(?:[ \t]*[:=][ \t]*|[ \t]+(?=\w+[ \t]*$)))(\S*)/gm;

export function* hostCommentsIn(text: string): Iterable<HostComment> {
  for (const { 0: all, 1: lead = '', 2: name = '', index } of text.matchAll(HOST_COMMENT)) {
    yield { start: index + lead.length, end: index + all.length, text: name, id: parseHostId(name) };
  }
}

/** A comment beats the file's name, and that beats the setting. */
export function chooseHost({ path, text }: Source, configuredId: string): HostChoice {
  const [comment] = hostCommentsIn(text);
  const asked = hostWithId(comment?.id ?? configuredId);
  const variant = variantFor(asked, path);
  if (comment?.id) return { host: variant ?? asked, by: 'comment', comment };
  const named = hostOfFile(path);
  if (named && (!variant || variant === named)) return { host: named, by: 'name', comment };
  return { host: variant ?? asked, by: 'setting', comment };
}

export function hostCommentFor(id: string): string {
  return `# ipopt-host: ${id}`;
}

/** Changes the file's comment, or adds one. */
export function declareHost({ text }: Source, { comment }: HostChoice, id: string): Edit {
  if (comment) return replace(comment, id);
  return insert(text.startsWith('\ufeff') ? 1 : 0, hostCommentFor(id) + lineEndOf(text));
}
