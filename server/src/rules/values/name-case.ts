import { replace } from '../../text/edits';
import type { Rule } from '../rule';

export const nameCase: Rule = {
  code: 'name-case',
  severity: 'error',
  explanation: 'Names are case-sensitive. Values and prefixes are not.',
  example: { language: 'ipopt', text: 'Max_Iter 500\n', fixed: 'max_iter 500\n' },
  also: { python: "nlpsol('solver', 'ipopt', nlp, {'ipopt.Max_Iter': 500})" },
  checkAssignment({ name, nameAt, canRename, option, consequence }) {
    if (!option || option.name === name) return undefined;
    return {
      at: nameAt,
      severity: consequence().severity,
      message: `Option names are case-sensitive. ${consequence().outcome} Write ${option.name}.`,
      fixes: canRename
        ? [{ title: `Change to ${option.name}`, edits: [replace(nameAt, option.name)], safe: true }]
        : [],
    };
  },
};
