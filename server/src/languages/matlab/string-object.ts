import type { Catalog } from '../../catalog/catalog';
import type { ScriptFinding } from '../../model/finding';
import type { Write } from '../../model/writes';
import { stringObject } from '../../rules/scripts/string-object';
import { faultOf } from '../recording';
import { literalFor } from './literals';
import type { Program } from './syntax/ast';
import { MatlabValue } from './value-stack';

export function* findStringObjects(
  writes: readonly Write[],
  programs: readonly Program[],
  catalog: Catalog,
): Iterable<ScriptFinding> {
  for (const { name, site, values, isGuess } of writes) {
    const option = catalog.get(name);
    const at = site.value ?? site.at;
    const [text] = [...values.values()].flatMap((one) =>
      one instanceof MatlabValue && one.value.kind === 'text' && one.value.doubleQuoted ? one.value.text : [],
    );
    const isOctave = programs.some((program) => program.isOctave && program.source === at.source);
    if (option?.type !== 'string' || text === undefined || isGuess || isOctave) continue;
    yield faultOf(stringObject, { at, asCharArray: literalFor(option, text) });
  }
}
