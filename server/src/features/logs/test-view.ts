/** A stopping test, in the words that the panel and the command line share. */
import { showValue } from '../../catalog/option';
import { showFigure } from '../../logs/numbers';
import type { StoppingTest } from '../../logs/stopping-tests';
import type { TestView } from './views';

function describeLimit({ source, origin, limit }: StoppingTest): string {
  if (limit === undefined) return `Limit unknown: it comes from ${origin}.`;
  if (source === 'assumed') return `Limit assumed from ${origin}.`;
  return `Limit from ${origin}${source === 'log' ? '' : ', which may have changed since the run'}.`;
}

export function testView(test: StoppingTest): TestView {
  const { option, measure, figure, limit, met, note } = test;
  const from = limit === undefined && note ? undefined : describeLimit(test);
  return {
    option,
    measure,
    figure: showFigure(figure, limit),
    limit: limit === undefined ? '?' : showValue(limit),
    result: met === undefined ? 'cannot tell' : met ? 'met' : 'missed',
    remark: [from, note].filter(Boolean).join(' '),
  };
}
