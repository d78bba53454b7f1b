import path from 'node:path';
import { MATPOWER } from '../../hosts/matpower';
import type { Language } from '../../languages/language';
import type { Analysis, Setup } from '../../model/analysis';
import type { Source } from '../../text/source';
import type { Config } from '../config';
import { resolvePath, type Context } from '../context';

export interface ScriptContext extends Context {
  readonly language: Language;
}

export function versionsIn({ matpowerVersion }: Config): Setup['versions'] {
  return { [MATPOWER.id]: matpowerVersion };
}

export function analyseScript({ language, config, files, catalogs, base }: ScriptContext, script: Source): Analysis {
  const folder = path.isAbsolute(script.path) ? path.dirname(script.path) : base;
  const from = base ?? folder;
  return language.analyse(script, {
    files,
    catalogs,
    versions: versionsIn(config),
    workingDirectory: config.workingDirectory ? resolvePath(from, config.workingDirectory) : folder,
    path: [
      ...config.matpowerPath.flatMap((entry) => resolvePath(from, entry) ?? []),
      ...(folder === undefined ? [] : [folder]),
    ],
  });
}
