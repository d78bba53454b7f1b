/** Code, as far as its mentions go. That is all there is to a language with no evaluator. */
import { isTelling } from '../../catalog/records';
import { mentionsIn, type Mention, type Mentions } from '../../mentions';
import { assignmentOf } from '../../mentions/assignments';
import { isEvaluated, LANGUAGES, type LanguageId } from '../../model/languages';
import { checkMentions } from '../../rules/checking/check';
import { notChecked, type Diagnostic } from '../../rules/checking/report';
import { describeTooLarge, LIMITS } from '../../text/limits';
import { wordAround } from '../../text/match';
import { once } from '../../text/memo';
import { contains, type Source, type Span } from '../../text/source';
import type { Context } from '../context';
import { fixAll } from '../fix-all';
import { completeMention } from '../mentions/completion';
import { hoverOnMention } from '../mentions/hover';
import type { AnalysedDocument } from './document';

type CodeDocument = AnalysedDocument & Required<Pick<AnalysedDocument, 'complete' | 'hover'>>;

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
  const mentions = once((): Mentions => (isTooLarge ? () => [] : mentionsIn(source, language, catalog)));
  const mentionsAt = (offset: number): Mention[] =>
    mentions()(({ nameAt, value }) => contains(nameAt, offset) || (value !== undefined && contains(value, offset)));
  const findings = once((): readonly Diagnostic[] => {
    if (!isRelated) return [];
    if (isTooLarge && !isEvaluated(language)) return [notChecked(source, describeTooLarge(LIMITS.scannedBytes))];
    const own = mentions()(({ nameAt }) => !isTaken(nameAt));
    const assignments = own.flatMap((mention) => assignmentOf(mention, catalog) ?? []);
    return checkMentions(source, assignments, context.config.levels);
  });
  return {
    kind: isRelated ? 'script' : undefined,
    source,
    context,
    catalog,
    findings,
    fixAll: () => fixAll(source, (current) => codeDocument(context, current, language).findings()),
    complete: (offset) => (isRelated ? completeMention(mentionsAt(offset), catalog, offset) : undefined),
    hover(offset, markup) {
      const { start, end } = wordAround(source.text, offset, /\w/);
      const isWorthIt = isRelated || isTelling(source.text.slice(start, end));
      return isWorthIt ? hoverOnMention(mentionsAt(offset), catalog, offset, markup) : undefined;
    },
  };
}
