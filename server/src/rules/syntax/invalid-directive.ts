import { KNOWN_VERSIONS } from '../../catalog/release';
import { HOST_IDS, parseHostId } from '../../hosts';
import type { Finding } from '../../model/finding';
import { hostCommentsIn } from '../../optfile/host-comment';
import { versionCommentsIn } from '../../optfile/option-file';
import { replace } from '../../text/edits';
import { locate, type Source } from '../../text/source';
import { suggest } from '../../text/suggest';
import { didYouMean, listed, quoted } from '../../text/wording';
import { directivesIn, LEVELS } from '../checking/directives';
import type { Rule } from '../rule';

function* checkHostComments(source: Source): Iterable<Finding> {
  const [first, ...others] = hostCommentsIn(source.text);
  if (!first) return;
  if (!parseHostId(first.text)) {
    const message = `${quoted(first.text)} is not a known host, so the comment is ignored. Use ${listed(HOST_IDS, 'or')}.`;
    const fixes = suggest(first.text, HOST_IDS).map((id) => ({
      title: `Change to ${id}`,
      edits: [replace(first, id)],
    }));
    yield { at: locate(source, first), message, fixes };
  }
  const later = others.find(({ text }) => parseHostId(text) !== parseHostId(first.text));
  if (later) yield { at: locate(source, later), message: 'Only the first ipopt-host comment counts.' };
}

/** `codes` is a function, since this rule is itself among them. */
export function invalidDirective(codes: () => readonly string[]): Rule {
  function* checkDirectives(source: Source): Iterable<Finding> {
    for (const directive of directivesIn(source)) {
      const { code, level } = directive;
      const at = locate(source, directive);
      if (!codes().includes(code))
        yield { at, message: `There is no rule ${quoted(code)}.${didYouMean(suggest(code, codes()))}` };
      else if (!level) yield { at, message: `Write ${code}=LEVEL, where LEVEL is ${listed(LEVELS, 'or')}.` };
    }
  }
  return {
    code: 'invalid-directive',
    severity: 'warning',
    explanation:
      'An `ipopt-version`, `ipopt-host` or `ipopt-rule` comment names something unknown or contradicts an earlier one, so it is ignored.',
    example: { language: 'ipopt', text: '# ipopt-version: 4.0\ntol 1e-6\n' },
    also: {
      matlab: "mpopt = mpoption('opf.ac.solver', 'IPOPT'); % ipopt-rule: no-such-rule=off",
      python: "nlpsol('solver', 'ipopt', nlp, {})  # ipopt-rule: no-such-rule=off",
    },
    *checkFile({ source, versionComment, catalog }) {
      if (versionComment && !versionComment.release) {
        const message = `${quoted(versionComment.text)} is not a known Ipopt version, so ${catalog.release} is assumed. Use ${KNOWN_VERSIONS}.`;
        yield { at: locate(source, versionComment), message };
      }
      const later =
        versionComment?.release &&
        [...versionCommentsIn(source.text)].find(({ release }) => release !== versionComment.release);
      if (later) {
        const message = `Only the first ipopt-version comment counts, so this is checked for ${catalog.release}.`;
        yield { at: locate(source, later), message };
      }
      yield* checkHostComments(source);
      yield* checkDirectives(source);
    },
    checkScript: ({ script }) => checkDirectives(script),
    checkComments: checkDirectives,
  };
}
