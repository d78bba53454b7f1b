import { MATPOWER } from '../../hosts/matpower';
import { RULES } from '../../rules';
import type { Language } from '../language';
import { analyse } from './analyse';
import { placeAt } from './cursor-place';
import { MATPOWER_RULES } from './hosts/matpower/rules';
import { matpowerTermsAt } from './hosts/matpower/terms';
import { mayConcernIpopt } from './relevance';

export const MATLAB: Language = {
  id: 'matlab',
  rules: { 'MATPOWER scripts': MATPOWER_RULES.filter((rule) => !RULES.some(({ code }) => code === rule.code)) },
  mayConcernIpopt,
  analyse,
  placeAt,
  termsAt: matpowerTermsAt,
  hostByPrefix: (text, nameStart) =>
    /\bipopt\.opts\.(?:\(['"])?$/.test(text.slice(Math.max(0, nameStart - 16), nameStart)) ? MATPOWER : undefined,
};
