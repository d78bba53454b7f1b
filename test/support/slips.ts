import fc from 'fast-check';

/**
 * Scripts that make a slip which `--fix` mends, do something with the options, and solve. NAME and VALUE stand for
 * the slip, and MEANT for the name as Ipopt spells it.
 */
export function scriptsWithSlips({ slips, setters, uses, solve }) {
  const parts = [slips, setters, uses, uses].map((items) => fc.noBias(fc.constantFrom(...items)));
  return fc
    .tuple(...parts)
    .map(([[name, value], ...lines]) =>
      [...lines, solve, '']
        .join('\n')
        .replaceAll('NAME', name)
        .replaceAll('MEANT', name.toLowerCase())
        .replaceAll('VALUE', value),
    );
}
