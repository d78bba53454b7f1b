import { habitRule } from './habit-rule';

export const yesNo = habitRule({
  code: 'yes-no',
  explanation: 'A switch takes only the words `yes` and `no`. `true`, `on` and `1` are refused, in a script too.',
  example: { language: 'ipopt', text: 'print_user_options true\n', fixed: 'print_user_options yes\n' },
  cause: ({ name }, written) => `${name} takes the word yes or no, not ${written}.`,
});
