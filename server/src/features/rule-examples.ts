/** A rule's example in each language that the rule applies to. */
import path from 'node:path';
import { LANGUAGE_IDS, LANGUAGES, type LanguageId } from '../model/languages';
import type { Diagnostic } from '../rules/checking/report';
import type { Example, Rule } from '../rules/rule';
import { filesInMemory } from '../text/memory-files';
import { parseConfig } from './config';
import { createContext } from './context';
import { openDocument } from './documents';

interface Setting {
  readonly name: string;
  /** As an option file spells it, and as the language does. */
  readonly token: string;
  readonly literal: string;
  readonly type: 'Int' | 'Num' | 'Str';
}

const SETTERS = { Int: 'Integer', Num: 'Numeric', Str: 'String' };

/** How the usual caller of each language is given options. */
const CALLS: Readonly<
  Record<LanguageId, (each: (spell: (one: Setting) => string, between?: string) => string) => string>
> = {
  matlab: (each) =>
    `runopf('case9', mpoption('opf.ac.solver', 'IPOPT', ${each((one) => `'ipopt.opts.${one.name}', ${one.literal}`)}));`,
  python: (each) => `SolverFactory('ipopt').solve(model, options={${each((one) => `'${one.name}': ${one.literal}`)}})`,
  cpp: (each) => each((one) => `AddIpopt${one.type}Option(problem, "${one.name}", ${one.literal});`, ' '),
  julia: (each) => `optimizer_with_attributes(Ipopt.Optimizer, ${each((one) => `"${one.name}" => ${one.literal}`)})`,
  ampl: (each) => `option ipopt_options "${each((one) => `${one.name}=${one.token}`, ' ')}";`,
  r: (each) => `ipoptr(x0, f, g, opts = list(${each((one) => `"${one.name}" = ${one.literal}`)}))`,
  fortran: (each) =>
    each((one) => `ierr = IPADD${one.type.toUpperCase()}OPTION(problem, '${one.name}', ${one.literal})`, '; '),
  java: (each) => each((one) => `ipopt.set${SETTERS[one.type]}Option("${one.name}", ${one.literal});`, ' '),
};

/** The settings of an option file, as code. */
function translated(text: string, language: LanguageId): string {
  const { quote } = LANGUAGES[language].syntax;
  const settings = [...text.matchAll(/^(\S+) (\S+)$/gm)].map(([, name = '', token = '']): Setting => {
    const type = /^\d+$/.test(token) ? 'Int' : Number.isFinite(Number(token)) ? 'Num' : 'Str';
    return { name, token, type, literal: type === 'Str' ? quote + token + quote : token };
  });
  return CALLS[language]((spell, between = ', ') => settings.map(spell).join(between));
}

export function nameIn(language: Example['language']): string {
  return language === 'ipopt' ? 'ipopt.opt' : `main.${LANGUAGES[language].endings[0]}`;
}

/** What the checker finds in it. */
export async function checkExample({ language, text, files = {}, settings }: Example): Promise<readonly Diagnostic[]> {
  const folder = path.resolve('/example');
  const main = { path: path.join(folder, nameIn(language)), text };
  const others = Object.entries(files).map(([name, content]) => ({ path: path.join(folder, name), text: content }));
  const sources = new Map([main, ...others].map((one) => [one.path, one]));
  return (
    await openDocument(createContext(parseConfig(settings).config, filesInMemory(sources), folder), main)
  ).findings();
}

/** Beside the main example. One for an option file is put into each language, and kept where the rule finds it. */
export async function furtherExamples({ code, example, also = {}, ...checks }: Rule): Promise<Example[]> {
  const isOfSettings = example.language === 'ipopt' && ('checkAssignment' in checks || 'checkCombinations' in checks);
  const found: Example[] = [];
  for (const language of LANGUAGE_IDS) {
    const text = also[language] ?? (isOfSettings ? translated(example.text, language) : '');
    const other = { ...example, language, text };
    if (text && (await checkExample(other)).some((one) => one.code === code)) found.push(other);
  }
  return found;
}
