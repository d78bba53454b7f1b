import type { Analysis } from '../../matpower/analysis';
import type { OptionFileUse } from '../../matpower/option-file-layer';
import { reachOf } from '../../matpower/reach';
import { isAtLeast } from '../../matpower/version';
import type { OptionFile } from '../../optfile/option-file';
import { authoredAt, describePlace, fileNameOf, lineOf, locate, type Location } from '../../text/source';
import { excerpt } from '../../text/wording';
import type { Finding, Rule } from '../rule';

export interface FileInUse {
  readonly file: OptionFile;
  /** The first place in the script that depends on it. */
  readonly at: Location;
  readonly isSure: boolean;
}

/** From 7.0, MATPOWER tests for Ipopt with a small solve, which reads `ipopt.opt` whatever the script's options say. */
function probedFile({ setup, usualOptionFile }: Analysis): OptionFileUse | undefined {
  return isAtLeast(setup.version, '7.0') && usualOptionFile?.file?.reading.refused ? usualOptionFile : undefined;
}

/** The option files that the run would read. */
export function filesInUse(analysis: Analysis): FileInUse[] {
  const uses = new Map<OptionFile, FileInUse>();
  const note = (use: OptionFileUse | undefined, at: Location, isSure: boolean): void => {
    const known = use?.file && uses.get(use.file);
    if (use?.file && (!known || (isSure && !known.isSure))) uses.set(use.file, { file: use.file, at, isSure });
  };
  for (const solve of analysis.solves) {
    const reach = reachOf(analysis, solve);
    if (reach === 'never' || solve.kind === 'direct') continue;
    for (const use of solve.optionFiles) note(use, solve.at, reach === 'surely' && solve.optionFiles.length === 1);
    note(probedFile(analysis), solve.at, reach === 'surely');
  }
  for (const event of analysis.events) {
    if (event.kind === 'needs-ipopt') note(probedFile(analysis), event.at, event.certain);
  }
  return [...uses.values()];
}

export const optionFileRefused: Rule = {
  code: 'option-file-refused',
  severity: 'error',
  explanation:
    'The option file that this solve reads does not load. From 7.0, MATPOWER then acts as if Ipopt were not installed, which sends people looking in the wrong place.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf('case9', mpopt);\n",
    files: { 'ipopt.opt': 'max_iter 1e3\n' },
  },
  *checkScript(analysis): Iterable<Finding> {
    for (const { file, at, isSure } of filesInUse(analysis)) {
      const { source, reading, storageFault } = file;
      if (!reading.refused) continue;
      const stop = locate(source, storageFault ? { start: 0, end: 0 } : reading.refused);
      const outcome =
        file === probedFile(analysis)?.file
          ? `MATPOWER will claim that Ipopt is not installed ("requires IPOPT", or "'ipopt' is not a valid option name")`
          : 'the solve stops with an error';
      const where = source.writtenBy
        ? `written on ${describePlace(authoredAt(stop), at.source)}`
        : `line ${lineOf(stop)}`;
      const message = `${excerpt(fileNameOf(source.path))} does not load (${where}), so ${outcome}.`;
      yield {
        at,
        severity: isSure ? 'error' : 'warning',
        message,
        related: [{ at: stop, message: 'Ipopt stops reading here' }],
      };
    }
  },
};
