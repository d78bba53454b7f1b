import { stockCatalog } from '../../server/src/catalog/catalog';
import { descriptionOf } from '../../server/src/catalog/descriptions';
import { showDefault } from '../../server/src/catalog/option';

const OPTIONS = stockCatalog('3.14.19').options.filter((option) => option.default !== '');

/** Starts with a blank line to complete on. */
export function optionFile(entries: number): string {
  return `\n${OPTIONS.slice(0, entries)
    .map((option) => `${option.name} ${showDefault(option)}\n`)
    .join('')}`;
}

/** The same entries for the JSON server, also with a blank second line. */
export function jsonFile(entries: number): string {
  return JSON.stringify(
    Object.fromEntries(OPTIONS.slice(0, entries).map((option) => [option.name, option.default])),
    null,
    2,
  ).replace('{', '{\n');
}

export function jsonSchema(keys: number): object {
  const properties = OPTIONS.slice(0, keys).map((option) => {
    const { type, values } = option;
    return [
      option.name,
      { type, enum: values, default: option.default, description: descriptionOf(option).summary },
    ] as const;
  });
  return { type: 'object', additionalProperties: false, properties: Object.fromEntries(properties) };
}

/** Options, branches, loops and case arithmetic, with a solve in every 50 lines. */
export function study(lines: number): string {
  const section = (n: number): string[] => [
    `% Scenario ${n}`,
    `mpopt = mpoption(mpopt, 'ipopt.opts.tol', 10^-${4 + (n % 5)}, ...`,
    `    'ipopt.opts.max_iter', ${100 * (n + 1)});`,
    `if size(mpc.bus, 1) > ${100 * n}`,
    `    mpopt.ipopt.opts.bound_push = 1e-${2 + (n % 3)};`,
    'end',
    'for k = 1:3',
    '    scale(k) = 1 + k / 10;',
    'end',
    ...Array.from(
      { length: 39 },
      (_, i) => `mpc.bus(${i + 1}, PD) = mpc.bus(${i + 1}, PD) * scale(${1 + (i % 3)}); % load ${i}`,
    ),
    `result${n} = runopf(mpc, mpopt);`,
    `fprintf('%d: %g\\n', ${n}, result${n}.f);`,
  ];
  const body = Array.from({ length: lines / 50 }, (_, n) => section(n)).flat();
  return [
    '',
    'define_constants;',
    "mpc = loadcase('case9');",
    "mpopt = mpoption('opf.ac.solver', 'IPOPT');",
    ...body,
    '',
  ].join('\n');
}

export function caseData(bytes: number): string {
  const row = '\t1001\t2\t21.7\t-12.7\t0\t0\t1\t1.043\t-5.48\t132\t1\t1.06\t0.94;\n';
  return ['bus', 'gen', 'branch']
    .map((name) => `%% ${name} data\nmpc.${name} = [\n${row.repeat(bytes / 3 / row.length)}];\n`)
    .join('');
}

export function scriptWithData(bytes: number): string {
  return `${caseData(bytes)}mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf(mpc, mpopt);\n`;
}
