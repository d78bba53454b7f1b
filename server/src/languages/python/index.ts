import { CASADI } from '../../hosts/casadi';
import { LANGUAGES } from '../../model/languages';
import type { Language } from '../language';
import { analyse } from './analyse';
import { placeAt } from './cursor-place';
import { numberFor } from './literals';
import { loadParser } from './parser';

export const PYTHON: Language = {
  id: 'python',
  rules: {},
  mayConcernIpopt: LANGUAGES.python.isRelated,
  prepare: (script) => (LANGUAGES.python.isRelated(script) ? loadParser() : Promise.resolve()),
  analyse,
  placeAt,
  spellNumber: numberFor,
  hostByPrefix: (text, nameStart) =>
    /['"]ipopt(?:\.|__)(?:resto\.)?$/.test(text.slice(Math.max(0, nameStart - 16), nameStart)) ? CASADI : undefined,
};
