/** A script as far as it is known without evaluating it, for the answers that cannot wait for that. */
import { PLAIN_IPOPT } from '../../hosts';
import { lineAround, type Source } from '../../text/source';
import type { ScriptContext } from '../scripts/analyse';
import { completeInScript } from '../scripts/completion';
import { hoverInScript } from '../scripts/hover';
import { codeDocument } from './code';
import type { AnalysedDocument } from './document';

export function draftDocument(context: ScriptContext, source: Source): AnalysedDocument {
  const mentioned = codeDocument(context, source, context.language.id);
  return {
    ...mentioned,
    hover: (offset, markup) =>
      hoverInScript(context, source, offset, [], markup) ?? mentioned.hover(offset, markup, []),
    complete(offset, callers) {
      const sources = callers.map((caller) => caller.source);
      const found = completeInScript(context, source, offset, sources, (name, evaluate) => {
        const [mention] = mentioned.mentionsAt(name.start);
        if (mention?.isTied) return PLAIN_IPOPT;
        // Any key in Python would cost an evaluation, for which the editor holds back the other servers' suggestions.
        const before = source.text.slice(lineAround(source, offset).start, offset);
        return mention || /opt/i.test(before) || context.language.id === 'matlab' ? evaluate() : undefined;
      });
      return found ?? mentioned.complete(offset, []);
    },
  };
}
