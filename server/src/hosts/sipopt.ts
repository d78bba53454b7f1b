import { once } from '../text/memo';
import { fileHost, optionsIn } from './define';
import { optionTables } from './option-tables';

export const SIPOPT = fileHost({
  id: 'sipopt',
  title: 'sIPOPT',
  defaults: new Map(),
  ownOptions: once(() => optionsIn(optionTables().sipopt, 'sIPOPT')),
  afterBadLine: 'solves-on',
});
