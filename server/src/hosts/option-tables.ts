/** The build puts this file in a bundle of its own, which is loaded when a host's options are first needed. */
import bonmin from '../../../catalog/hosts/bonmin.json';
import couenne from '../../../catalog/hosts/couenne.json';
import gams from '../../../catalog/hosts/gams.json';
import sipopt from '../../../catalog/hosts/sipopt.json';

const TABLES = { bonmin, couenne, gams, sipopt };

export function optionTables(): typeof TABLES {
  return TABLES;
}
