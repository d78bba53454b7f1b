import { hostCommentsIn, type HostChoice } from '../optfile/host-comment';
import type { Source } from '../text/source';
import { hostOfFile, hostWithId, parseHostId, variantFor } from './index';

/** Which program reads an option file. A comment beats the file's name, and that beats the setting. */
export function chooseHost({ path, text }: Source, configuredId: string): HostChoice {
  const [comment] = hostCommentsIn(text);
  const commentId = comment && parseHostId(comment.text);
  const asked = hostWithId(commentId ?? configuredId);
  const variant = variantFor(asked, path);
  if (commentId) return { host: variant ?? asked, by: 'comment', comment };
  const named = hostOfFile(path);
  if (named && (!variant || variant === named)) return { host: named, by: 'name', comment };
  return { host: variant ?? asked, by: 'setting', comment };
}
