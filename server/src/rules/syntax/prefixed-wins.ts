import { hostPrefixesOf } from '../../catalog/host-facts';
import { spanOf } from '../../optfile/layout';
import { insert } from '../../text/edits';
import { lineOf, locate } from '../../text/source';
import { innerSpan } from '../checking/file-subjects';
import type { Rule } from '../rule';

export const prefixedWins: Rule = {
  code: 'prefixed-wins',
  severity: 'warning',
  explanation:
    'A [host](hosts.md) looks for its option under its prefix first, so a bare name loses to a prefixed one that the file or the host has set.',
  example: { language: 'ipopt', text: '# ipopt-host: bonmin\nnode_limit 10\nbonmin.node_limit 500\n' },
  *checkFile(file) {
    const { source, catalog, firstEntries } = file;
    const { host } = catalog;
    if (!host) return;
    for (const [key, entry] of firstEntries) {
      const [prefix] = entry.option?.name === key ? hostPrefixesOf(host, entry.option) : [];
      if (!prefix) continue;
      const at = locate(source, spanOf(entry));
      const winner = firstEntries.get(prefix + key);
      const preset = host.derived?.get(prefix + key);
      if (winner) {
        const winnerAt = locate(source, winner.name);
        const message = `${prefix}${key} on line ${lineOf(winnerAt)} beats the bare name.`;
        yield { at, message, related: [{ at: winnerAt, message: 'The value that wins' }] };
      } else if (preset) {
        const fixes = [
          { title: `Change to ${prefix}${key}`, edits: [insert(innerSpan(file, entry.name).start, prefix)] },
        ];
        yield { at, message: `${host.title} sets ${prefix}${key} ${preset}, which beats the bare name.`, fixes };
      }
    }
  },
};
