import { repair } from '../../catalog/habits';
import { judge } from '../../catalog/judge';
import { describeType, type Option } from '../../catalog/option';
import type { Fix } from '../../model/finding';
import { replace } from '../../text/edits';
import { textAt, type Edit } from '../../text/source';
import type { Rule, SetterType, WrittenValue } from '../rule';

export function suitsSetter({ type, values }: Option, setter: SetterType): boolean {
  return type === 'any' || type === setter || (setter === 'switch' && values?.includes('yes') === true);
}

function fixesFor(option: Option, value: WrittenValue | undefined, title: string, edit: Edit): Fix[] {
  const verdict = value && judge(option, value.offered);
  if (!value || !verdict?.fault) return [{ title, edits: [edit], safe: verdict !== undefined && !verdict.loss }];
  // The new setter must be given a value of its own type, or the code would not compile.
  const meant = repair(option, value.offered)?.meanings[0];
  if (meant && value.rewrite) return [{ title, edits: [edit, value.rewrite(meant, option)] }];
  return verdict.fault === 'out-of-range' ? [{ title, edits: [edit] }] : [];
}

export const wrongSetter: Rule = {
  code: 'wrong-setter',
  severity: 'warning',
  explanation: "Each of Ipopt's setters takes options of one type, whatever the value is.",
  example: {
    language: 'cpp',
    text: 'auto app = IpoptApplicationFactory();\napp->Options()->SetNumericValue("max_iter", 100);\n',
    fixed: 'auto app = IpoptApplicationFactory();\napp->Options()->SetIntegerValue("max_iter", 100);\n',
  },
  also: {
    julia: 'AddIpoptNumOption(problem, "max_iter", 100)',
    fortran: "ierr = IPADDNUMOPTION(problem, 'max_iter', 100)",
  },
  checkAssignment({ option, setter, value, consequence }) {
    if (!option || !setter || option.type === 'any' || suitsSetter(option, setter.type)) return undefined;
    const meant = setter.names.get(option.type) ?? '';
    const { severity, outcome } = consequence();
    return {
      at: setter.at,
      severity,
      message: `${textAt(setter.at)} cannot set the ${describeType(option)} option ${option.name}. ${outcome} Use ${meant}.`,
      fixes: fixesFor(option, value, `Change to ${meant}`, replace(setter.at, meant)),
    };
  },
};
