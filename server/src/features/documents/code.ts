/** Code, as far as its mentions go. That is all there is to a language with no evaluator. */
import { isTelling } from '../../catalog/records';
import { mentionsIn, type Mention } from '../../mentions';
import { assignmentOf } from '../../mentions/assignments';
import { isEvaluated, LANGUAGES, type LanguageId } from '../../model/languages';
import { checkMentions } from '../../rules/checking/check';
import { limitNotice, notChecked, type Diagnostic } from '../../rules/checking/report';
import { describeTooLarge, LIMITS } from '../../text/limits';
import { wordAround } from '../../text/match';
import { once } from '../../text/memo';
import type { Source, Span } from '../../text/source';
import type { Context } from '../context';
import { fixAll } from '../fix-all';
import { completeMention } from '../mentions/completion';
import { hoverOnMention } from '../mentions/hover';
import type { AnalysedDocument } from './document';

const TOO_MANY = 'This file has too many places that may set an option. The later ones are not checked.';

interface CodeDocument extends AnalysedDocument {
  readonly complete: NonNullable<AnalysedDocument['complete']>;
  readonly hover: NonNullable<AnalysedDocument['hover']>;
  readonly mentionsAt: (offset: number) => Mention[];
}

/** `isTaken` tells the mentions that an evaluator judges. */
export function codeDocument(
  context: Context,
  source: Source,
  language: LanguageId,
  isTaken: (name: Span) => boolean = () => false,
): CodeDocument {
  const catalog = context.catalogs();
  const isRelated = LANGUAGES[language].isRelated(source);
  const isTooLarge = source.text.length > LIMITS.scannedBytes;
  const mentionsAt = (offset: number): Mention[] =>
    isTooLarge ? [] : mentionsIn(source, language, catalog, offset).mentions;
  const findings = once((): readonly Diagnostic[] => {
    if (!isRelated) return [];
    if (isTooLarge) return isEvaluated(language) ? [] : [notChecked(source, describeTooLarge(LIMITS.scannedBytes))];
    const { mentions, isWhole } = mentionsIn(source, language, catalog);
    const own = mentions.filter(({ nameAt }) => !isTaken(nameAt));
    const assignments = own.flatMap((mention) => assignmentOf(mention, catalog) ?? []);
    const found = checkMentions(source, assignments, context.config.levels);
    return isWhole || isEvaluated(language) ? found : [limitNotice(source, TOO_MANY), ...found];
  });
  return {
    kind: isRelated ? 'script' : undefined,
    source,
    context,
    catalog,
    findings,
    mentionsAt,
    fixAll: () => fixAll(source, (current) => codeDocument(context, current, language).findings()),
    complete: (offset) => (isRelated ? completeMention(mentionsAt(offset), catalog, offset) : undefined),
    hover(offset, markup) {
      const { start, end } = wordAround(source.text, offset, /\w/);
      const isWorthIt = isRelated || isTelling(source.text.slice(start, end));
      return isWorthIt ? hoverOnMention(mentionsAt(offset), catalog, offset, markup) : undefined;
    },
  };
}
