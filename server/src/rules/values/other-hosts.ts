import { FILE_HOSTS, hostOfFile, variantFor } from '../../hosts';
import type { Fix } from '../../model/finding';
import type { Host } from '../../model/host';
import { declareHost, hostCommentFor } from '../../optfile/host-comment';
import type { OptionFile } from '../../optfile/option-file';
import { listed } from '../../text/wording';

function ownerIn(host: Host | undefined, name: string): string | undefined {
  return host?.ownOptions?.().find((option) => option.name === name)?.addedBy;
}

/** Says whose option an unknown name is, and offers to check the file for that host. */
export function fromOtherHosts(file: OptionFile, name: string): { note: string; fixes: Fix[] } {
  const { source, hostChoice } = file;
  const readers = FILE_HOSTS.map((host) => variantFor(host, source.path) ?? host).filter((host) => ownerIn(host, name));
  const owners = new Set(readers.flatMap((host) => ownerIn(host, name) ?? []));
  // Bonmin does not read couenne.opt, so the comment would only hide the error.
  const named = hostOfFile(source.path);
  const fitting = readers.filter((host) => !named || named === host || !FILE_HOSTS.includes(host));
  return {
    note: owners.size > 0 ? ` ${name} is an option of ${listed([...owners], 'and')}.` : '',
    fixes: hostChoice
      ? fitting.map(({ id, title }) => ({
          title: `Check for ${title} with "${hostCommentFor(id)}"`,
          edits: [declareHost(source, hostChoice, id)],
        }))
      : [],
  };
}
