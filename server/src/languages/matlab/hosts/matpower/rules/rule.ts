import type { Finding } from '../../../../../model/finding';
import type { Rule } from '../../../../../rules/rule';
import type { Matpower } from '../matpower';

/** A rule of MATPOWER's own, or MATPOWER's side of one that other hosts have too. */
export interface MatpowerRule extends Rule {
  checkMatpower(matpower: Matpower): Iterable<Finding>;
}
