import type { Slip, SlipKind } from '../../optfile/layout';
import { locate } from '../../text/source';
import { consequenceOfSlip } from '../checking/consequences';
import type { Rule } from '../rule';

interface SlipRule extends Pick<Rule, 'explanation' | 'example'> {
  readonly code: SlipKind;
  /** The cause, and what to write instead. The outcome goes between them. */
  readonly describe: (text: string, slip: Slip) => readonly [cause: string, advice: string];
  readonly fixTitle: string;
}

/** A rule for one kind of the slips that the layout's parser notes. */
export function slipRule({ describe, fixTitle, ...rule }: SlipRule): Rule {
  return {
    ...rule,
    severity: 'error',
    *checkFile(file) {
      for (const slip of file.slips) {
        if (slip.kind !== rule.code) continue;
        const { severity, outcome } = consequenceOfSlip(file, slip);
        const [cause, advice] = describe(file.source.text.slice(slip.start, slip.end), slip);
        const fixes = [{ title: fixTitle, edits: [slip.repair], safe: slip.safe }];
        yield { at: locate(file.source, slip), severity, message: `${cause} ${outcome} ${advice}`, fixes };
      }
    },
  };
}
