import { componentForName, componentForValue, outcomeWithoutComponent } from '../../catalog/components';
import { excerpt } from '../../text/wording';
import type { Rule } from '../rule';

export const needsComponent: Rule = {
  code: 'needs-component',
  severity: 'hint',
  explanation:
    'The name or value works only in a build with HSL, Pardiso, WSMP, SPRAL or another optional part. Most packaged builds have only MUMPS.',
  example: { language: 'ipopt', text: 'linear_solver ma57\n' },
  checkAssignment({ catalog, option, nameAt, value }) {
    if (!option) return undefined;
    const forName = componentForName(option);
    if (forName)
      return {
        at: nameAt,
        message: `${option.name} exists only in an Ipopt built with ${forName}. Any other refuses it.`,
      };
    if (!value || !('text' in value.offered)) return undefined;
    const { text } = value.offered;
    const forValue = componentForValue(option, text);
    // A host that starts with such a value has the component.
    const preset = catalog.host?.defaults.get(option.name);
    if (!forValue || forValue === componentForValue(option, String(preset ?? ''))) return undefined;
    return {
      at: value.at,
      message: `${excerpt(text)} needs ${forValue}. ${outcomeWithoutComponent(option, text, catalog.release)}`,
    };
  },
};
