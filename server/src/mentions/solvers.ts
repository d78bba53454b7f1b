/** Tells from the code around a key which solver it is for. It goes by names and indentation, and runs nothing. */
import { memoized } from '../text/memo';
import { codeOf, type Statement } from './scanner';
import { OTHER_SOLVER, PASSES_ON } from './spellings';

/** How far a variable is looked for, in statements, and through how many others. */
const REACH = 2000;
const MOST_STEPS = 4;

const CONDITION = /^\}?(?:if|elif|elseif|else|case|otherwise|try|catch|except)\b/;

const wordsOf = memoized(({ tokens }: Statement) => new Set(tokens.map(({ text }) => text)));
const escaped = (code: string): string => code.replace(/\W/g, '\\$&');

/** The code of the statements that open the blocks around one, innermost first. An `else` brings the test before it. */
export const headersOf = memoized(({ header }: Statement): readonly string[] => {
  const headers: string[] = [];
  for (let one = header; one && headers.length < 20; one = one.header) {
    let test = /^\}?else[:{]?$/.test(codeOf(one)) ? one.previous : undefined;
    while (test?.header && test.indent > one.indent) test = test.header;
    headers.push(test ? `else not ${codeOf(test)}` : codeOf(one));
  }
  return headers;
});

export function isDefinition(statement: Statement): boolean {
  return /^(?:def|function|class)$/.test(statement.tokens[0]?.text ?? '');
}

export function isConditional(statement: Statement): boolean {
  const isChecked = /&&|\|\||^@test_throws/.test(codeOf(statement));
  return isChecked || [codeOf(statement), ...headersOf(statement)].some((code) => CONDITION.test(code));
}

/** What the nearest test of the solver's name says, as in `if optimizer == "IPOPT"`. */
export function guardOf(statement: Statement): 'ipopt' | 'other' | 'unsure' | undefined {
  const isOnSolver = (code: string): boolean => /ipopt|optimi[sz]er|solver/i.test(code) || OTHER_SOLVER.test(code);
  const test = headersOf(statement).find((code) => CONDITION.test(code) && isOnSolver(code));
  if (test === undefined) return undefined;
  if (/[!~]=|\bnot\b|![\w(]/.test(test)) return 'unsure';
  if (!/ipopt/i.test(test)) return OTHER_SOLVER.test(test) ? 'other' : 'unsure';
  return /\bor\b|\|\||['"],['"]/.test(test) || OTHER_SOLVER.test(test) ? 'unsure' : 'ipopt';
}

/** The expression that a statement gives to a variable, or the type that it declares. */
function givenBy(code: string, variable: string): string | undefined {
  const name = escaped(variable);
  const [, ...found] =
    new RegExp(
      String.raw`^(?:(?:const|global|local|auto) |[\w.]+=)*${name}(?:\.options\[.optimizer.\])?(?:=(?!=)|<-)(?:[\w.]+=)*(.*)|` +
        String.raw`\bset_optimizer\(${name},(.*)|(?:^|[(,])([\w:<> ]+[ &*>])${name}[;,)({=]`,
    ).exec(code) ?? [];
  return found.find(Boolean);
}

/**
 * What an expression may stand for at a statement, once its variables are replaced by what they were given.
 * A variable that is not given anything on every path stays among the results.
 */
export function originsOf(expression: string, statement: Statement, steps = MOST_STEPS): string[] {
  const inner = expression.replace(PASSES_ON, '');
  const argument = inner === expression ? inner : inner.replace(/(?<=^[\w.'"]+)[,;)].*/, '');
  const variable = /^[\w.]+(?=;?$)/.exec(argument)?.[0];
  const word = argument.replace(/[.;].*/, '');
  const origins: string[] = [];
  let { indent, previous: one } = statement;
  let isOutside = false;
  for (let i = 0; variable && steps > 0 && one && i < REACH; one = one.previous, i++) {
    const isOnEveryPath = one.indent <= indent;
    const isHeader = one.indent < indent;
    indent = Math.min(indent, one.indent);
    // Another function's variables are its own.
    isOutside ||= isHeader && isDefinition(one) && !variable.startsWith('self.');
    if ((isOutside && !isOnEveryPath) || !wordsOf(one).has(word)) continue;
    const given = givenBy(codeOf(one), variable);
    if (given) origins.push(...originsOf(given, one, steps - 1).slice(0, 10));
    if (given && isOnEveryPath) return origins;
    const isUnpacked = /^\(?[\w.]+(?:,[\w.]+)+\)?=/
      .exec(codeOf(one))?.[0]
      .split(/[(),=]/)
      .includes(variable);
    // It may be a parameter, or the variable of a loop.
    if (isUnpacked || (isHeader && !CONDITION.test(codeOf(one)))) break;
  }
  return [...origins, argument];
}

/** The code of the later statements that do more with a variable than store in it, with `$` in its place. */
export function usesOf(variable: string, statement: Statement): string[] {
  if (!/^[\w.]+$/.test(variable)) return [];
  const name = escaped(variable);
  const word = variable.replace(/.*\./, '');
  const uses: string[] = [];
  let one = statement.tokens.at(-1)?.next?.statement;
  for (let i = 0; one && i < REACH; one = one.tokens.at(-1)?.next?.statement, i++) {
    if (one.indent < statement.indent && isDefinition(one)) break;
    if (!wordsOf(one).has(word)) continue;
    const code = codeOf(one).replace(new RegExp(String.raw`(?<![\w.])${name}\b(?!=[^=].*\)$)`, 'g'), '$$');
    if (/^\$(?:=|<-)/.test(code) && one.indent <= statement.indent && uses.length > 0) break;
    if (code.includes('$') && !/^\$(?:\[.*\]|[.$]\w+)?(?:=|<-)|^\$\.update\(/.test(code)) uses.push(code);
  }
  return uses;
}
