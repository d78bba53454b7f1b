import { stockCatalog } from '../../server/src/catalog/catalog';
import { descriptionOf } from '../../server/src/catalog/descriptions';
import { conditionsFor } from '../../server/src/catalog/interactions/relevance';
import { showDefault } from '../../server/src/catalog/option';

// Options that act on their own come first, so that both servers are given a file with nothing wrong in it.
const OPTIONS = stockCatalog('3.14.19')
  .options.filter((option) => option.default !== '')
  .sort((a, b) => Math.sign(conditionsFor(a).length) - Math.sign(conditionsFor(b).length));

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

/** As dense as public MATPOWER scripts are: three lines in ten are blank or comments, and the rest average 30 characters. */
export function study(lines: number): string {
  const chores = (n: number): string[] => [
    `% Area ${n}`,
    `rows = find(mpc.bus(:, 7) == ${n});`,
    'demand = sum(mpc.bus(rows, PD));',
    'if demand > limit',
    '    mpc.bus(rows, PD) = scale(2) * share;',
    'end',
    '',
    `total(${n}) = demand / mpc.baseMVA;`,
    "fprintf('%g MW in this area\\n', demand);",
    '',
  ];
  const scenario = (n: number): string[] => [
    `mpopt = mpoption(mpopt, 'ipopt.opts.tol', 10^-${4 + n}, ...`,
    `    'ipopt.opts.max_iter', ${100 * (n + 1)});`,
    `if size(mpc.bus, 1) > ${100 * n}`,
    `    mpopt.ipopt.opts.bound_push = 1e-${2 + n};`,
    'end',
    'for k = 1:3',
    '    scale(k) = 1 + k / 10;',
    'end',
    `result${n} = runopf(mpc, mpopt);`,
    '',
    ...Array.from({ length: 9 }, (_, i) => chores(i + 1)).flat(),
  ];
  const start = ['', 'define_constants;', "mpc = loadcase('case9');", "mpopt = mpoption('opf.ac.solver', 'IPOPT');"];
  return [...start, ...Array.from({ length: lines / 100 }, (_, n) => scenario(n)).flat()].join('\n');
}

export function caseData(bytes: number): string {
  const row = '\t1001\t2\t21.7\t-12.7\t0\t0\t1\t1.043\t-5.48\t132\t1\t1.06\t0.94;\n';
  return ['bus', 'gen', 'branch']
    .map((name) => `%% ${name} data\nmpc.${name} = [\n${row.repeat(bytes / 3 / row.length)}];\n`)
    .join('');
}

/** A Pyomo model of the same density. */
export function pythonStudy(lines: number): string {
  const start = ['', 'import pyomo.environ as pyo', "solver = pyo.SolverFactory('ipopt')", 'm = pyo.ConcreteModel()'];
  const area = (n: number): string[] => [
    `# Area ${n}`,
    `def balance_${n}(m, i):`,
    '    if i in slack:',
    '        return pyo.Constraint.Skip',
    `    return m.flow[i] == demand[i] * ${n}`,
    '',
    `m.c${n} = pyo.Constraint(m.I, rule=balance_${n})`,
    `solver.options['max_iter'] = ${100 + n}`,
    n % 10 === 0 ? 'solver.solve(m, tee=True)' : "print('MW in this area', total)",
    '',
  ];
  const body = Array.from({ length: lines / 10 }, (_, i) => area(i + 1)).flat();
  return [...start, ...body].join('\n');
}

export function scriptWithData(bytes: number): string {
  return `${caseData(bytes)}mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf(mpc, mpopt);\n`;
}
