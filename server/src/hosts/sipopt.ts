import table from '../../../catalog/hosts/sipopt.json';
import { once } from '../text/memo';
import { fileHost, optionsIn } from './define';

export const SIPOPT = fileHost({
  id: 'sipopt',
  title: 'sIPOPT',
  defaults: new Map(),
  ownOptions: once(() => optionsIn(table, 'sIPOPT')),
  afterBadLine: 'solves-on',
});
