import { FILE_HOSTS, hostOfFile, NO_HOST, variantFor } from '../../hosts';
import { declareHost, type HostChoice } from '../../optfile/host-comment';
import { rangeOf, type Source } from '../../text/source';
import type { HostInfo } from '../views';
import type { Reader } from './readers';

const PLAIN = { id: NO_HOST, title: 'plain Ipopt' };

function hostsOf(readers: readonly Reader[]): string {
  const titlesOf = (some: readonly Reader[]): string[] => [...new Set(some.map(({ solve }) => solve.host.title))];
  const certain = titlesOf(readers.filter(({ isCertain }) => isCertain));
  const others = titlesOf(readers).filter((title) => !certain.includes(title));
  return [...certain, ...others.map((title) => `perhaps ${title}`)].join(', ');
}

/** For the status bar: who reads the file, and how to choose another. */
export function hostInfoOf(source: Source, choice: HostChoice, readers: readonly Reader[] = []): HostInfo {
  const { id, title } = choice.host ?? PLAIN;
  const hosts = FILE_HOSTS.map((host) => variantFor(host, source.path) ?? host);
  const choices = [PLAIN, ...hosts].map((host) => {
    const edit = declareHost(source, choice, host.id);
    return { id: host.id, title: host.title, edit: { range: rangeOf(source, edit), newText: edit.text } };
  });
  const followsSetting = !choice.comment && !hostOfFile(source.path);
  const readBy = choice.host || readers.length === 0 ? undefined : hostsOf(readers);
  return { id, title, by: choice.by, readBy, followsSetting, choices };
}
