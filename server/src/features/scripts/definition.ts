import type { Analysis } from '../../model/analysis';
import { contains, type Location } from '../../text/source';

export function definitionAt({ script, links = [] }: Analysis, offset: number): Location | undefined {
  return links.find(({ at }) => at.source === script && contains(at, offset))?.target;
}
