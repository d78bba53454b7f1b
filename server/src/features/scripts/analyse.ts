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

function setupFor({ config, files, catalogs, base }: Context, script: Source): Setup {
  const folder = path.isAbsolute(script.path) ? path.dirname(script.path) : base;
  const from = base ?? folder;
  return {
    files,
    catalogs,
    versions: versionsIn(config),
    workingDirectory: config.workingDirectory ? resolvePath(from, config.workingDirectory) : folder,
    path: [
      ...config.matpowerPath.flatMap((entry) => resolvePath(from, entry) ?? []),
      ...(folder === undefined ? [] : [folder]),
    ],
  };
}

export function mayConcernIpopt(context: ScriptContext, script: Source): boolean {
  return context.language.mayConcernIpopt(script, setupFor(context, script));
}

export function analyseScript(context: ScriptContext, script: Source): Analysis {
  return context.language.analyse(script, setupFor(context, script));
}
