/** Groups of settings for common jobs. The server offers them, since an editor's own snippets would turn up among values too. */

export interface Snippet {
  readonly label: string;
  readonly purpose: string;
  /** A value in brackets is one that the user is likely to change. */
  readonly settings: Readonly<Record<string, string | readonly [string]>>;
}

export const SNIPPETS: readonly Snippet[] = [
  {
    label: 'warm-start',
    purpose: 'Warm start, from multipliers that the calling program supplies',
    settings: {
      warm_start_init_point: 'yes',
      warm_start_bound_push: ['1e-9'],
      warm_start_bound_frac: ['1e-9'],
      warm_start_slack_bound_push: ['1e-9'],
      warm_start_slack_bound_frac: ['1e-9'],
      warm_start_mult_bound_push: ['1e-9'],
    },
  },
  {
    label: 'quasi-newton',
    purpose: 'Quasi-Newton, with no second derivatives',
    settings: { hessian_approximation: 'limited-memory', limited_memory_max_history: ['10'] },
  },
  {
    label: 'derivative-check',
    purpose: 'Check the derivatives against finite differences',
    settings: { derivative_test: ['first-order'], derivative_test_tol: ['1e-4'] },
  },
  { label: 'quiet-output', purpose: 'Print nothing, not even the banner', settings: { print_level: '0', sb: 'yes' } },
  {
    label: 'log-to-file',
    purpose: 'Keep a log',
    settings: { output_file: ['ipopt.log'], file_print_level: ['5'], print_user_options: 'yes' },
  },
];

/** With `tabStops`, in LSP's snippet syntax. */
export function snippetText({ purpose, settings }: Snippet, tabStops: boolean): string {
  const width = Math.max(...Object.keys(settings).map(({ length }) => length));
  const lines = Object.entries(settings).map(([name, value], i) => {
    const text = typeof value === 'string' ? value : tabStops ? `\${${i + 1}:${value[0]}}` : value[0];
    return `${name.padEnd(width)} ${text}\n`;
  });
  return `# ${purpose}\n${lines.join('')}`;
}
