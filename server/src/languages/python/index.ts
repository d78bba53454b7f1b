import { CASADI } from '../../hosts/casadi';
import type { Language } from '../language';
import { analyse } from './analyse';
import { placeAt } from './cursor-place';
import { numberFor } from './literals';
import { mentionsIpopt } from './mentions';
import { loadParser } from './parser';

export const PYTHON: Language = {
  rules: {},
  mayConcernIpopt: ({ text }) => mentionsIpopt(text),
  prepare: ({ text }) => (mentionsIpopt(text) ? loadParser() : Promise.resolve()),
  analyse,
  placeAt,
  spellNumber: numberFor,
  hostByPrefix: (text, nameStart) =>
    /['"]ipopt(?:\.|__)(?:resto\.)?$/.test(text.slice(Math.max(0, nameStart - 16), nameStart)) ? CASADI : undefined,
};
