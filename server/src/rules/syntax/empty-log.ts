import { verdictOf } from '../../optfile/option-file';
import { spanOf } from '../../optfile/layout';
import { locate } from '../../text/source';
import { excerpt } from '../../text/wording';
import { assignInFile } from '../checking/file-subjects';
import type { Rule } from '../rule';

export const emptyLog: Rule = {
  code: 'empty-log',
  severity: 'hint',
  explanation: '`file_print_level` follows `print_level` unless it is set, so a silent console means an empty log.',
  example: {
    language: 'ipopt',
    text: 'print_level 0\noutput_file solve.log\n',
    fixed: 'print_level 0\noutput_file solve.log\nfile_print_level 5\n',
  },
  *checkFile(file) {
    const { source, firstEntries } = file;
    const log = firstEntries.get('output_file');
    const level = firstEntries.get('print_level');
    const verdict = level && verdictOf(level);
    if (!log?.value?.text || !verdict || verdict.fault || verdict.stored !== 0) return;
    if (firstEntries.has('file_print_level')) return;
    const at = locate(source, spanOf(log));
    yield {
      at,
      message: `print_level 0 leaves ${excerpt(log.value.text)} empty too, unless the calling program sets file_print_level.`,
      fixes: [{ title: 'Set file_print_level 5', edits: [assignInFile(file, 'file_print_level', '5', at)] }],
    };
  },
};
