import { FILE_HOSTS, hostOfFile, NO_HOST, variantFor } from '../../hosts';
import { declareHost, type HostChoice } from '../../optfile/host-comment';
import { rangeOf, type Source } from '../../text/source';
import type { HostInfo } from '../views';

const PLAIN = { id: NO_HOST, title: 'plain Ipopt' };

/** For the status bar: who reads the file, and how to choose another. */
export function hostInfoOf(source: Source, choice: HostChoice): HostInfo {
  const { id, title } = choice.host ?? PLAIN;
  const hosts = FILE_HOSTS.map((host) => variantFor(host, source.path) ?? host);
  const choices = [PLAIN, ...hosts].map((host) => {
    const edit = declareHost(source, choice, host.id);
    return { id: host.id, title: host.title, edit: { range: rangeOf(source, edit), newText: edit.text } };
  });
  return { id, title, by: choice.by, followsSetting: !choice.comment && !hostOfFile(source.path), choices };
}
