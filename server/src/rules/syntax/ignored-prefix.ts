import { RESTORATION_PREFIX, splitPrefix } from '../../catalog/catalog';
import { hostPrefixesOf } from '../../catalog/host-facts';
import type { Option } from '../../catalog/option';
import { replace } from '../../text/edits';
import { locate } from '../../text/source';
import { suggest } from '../../text/suggest';
import { asciiLower, excerpt, quoted } from '../../text/wording';
import { innerSpan } from '../checking/file-subjects';
import type { Rule } from '../rule';

// The inexact algorithm's Pardiso interface reads a second set of its options under this prefix.
function isForNormalStep(prefix: string, { name }: Option): boolean {
  return prefix === 'normal.' && /^pardiso_(?:iter_|max_iter$)/.test(name);
}

export const ignoredPrefix: Rule = {
  code: 'ignored-prefix',
  severity: 'warning',
  explanation:
    'Ipopt accepts any prefix that ends in a dot, but looks only under `resto.`, and there only for the options that restoration reads. A [host](hosts.md) may look for its own options under further ones.',
  example: { language: 'ipopt', text: 'ipopt.tol 1e-6\n', fixed: 'tol 1e-6\n' },
  *checkFile(file) {
    const { host } = file.catalog;
    for (const { name, option } of file.entries) {
      const { prefix } = splitPrefix(name.text);
      const isResto = asciiLower(prefix) === RESTORATION_PREFIX;
      if (
        !option ||
        !prefix ||
        (isResto && option.readInRestoration !== false) ||
        isForNormalStep(asciiLower(prefix), option)
      )
        continue;
      const hostPrefixes = hostPrefixesOf(host, option);
      if (hostPrefixes.includes(asciiLower(prefix))) continue;
      const { start } = innerSpan(file, name);
      const at = locate(file.source, { start, end: start + prefix.length });
      const fixes = [{ title: 'Remove the prefix', edits: [replace(at, '')] }];
      if (
        !isResto &&
        option.readInRestoration &&
        (suggest(prefix, [RESTORATION_PREFIX]).length > 0 || prefix.startsWith('rest'))
      ) {
        fixes.unshift({ title: `Change to ${RESTORATION_PREFIX}`, edits: [replace(at, RESTORATION_PREFIX)] });
      }
      const [usual] = hostPrefixes;
      if (usual && option.addedBy) fixes.push({ title: `Change to ${usual}`, edits: [replace(at, usual)] });
      const looks = host ? `${host.title} never looks for ${option.name}` : 'Ipopt never looks';
      const cause = isResto
        ? `Restoration has no ${option.name} of its own`
        : `${looks} under the prefix ${quoted(prefix)}`;
      yield { at, message: `${cause}, so ${excerpt(name.text)} loads and does nothing.`, fixes };
    }
  },
};
