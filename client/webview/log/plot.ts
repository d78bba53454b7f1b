/** The convergence plot: residuals on a log scale, and the objective below them. */
import uPlot from 'uplot';
import type { Curves } from '../../../server/src/features/logs/views';

type Column = 'inf_pr' | 'inf_du' | 'mu' | 'objective';

interface Chart {
  readonly columns: readonly Column[];
  readonly height: number;
  readonly isLogarithmic: boolean;
}

const CHARTS: readonly Chart[] = [
  { columns: ['inf_pr', 'inf_du', 'mu'], height: 190, isLogarithmic: true },
  { columns: ['objective'], height: 105, isLogarithmic: false },
];

/** Lines differ in width too, so that none is told by its colour alone. */
const STYLES: Readonly<Record<Column, { readonly colour: string; readonly width: number }>> = {
  inf_pr: { colour: 'charts-blue', width: 2.5 },
  inf_du: { colour: 'charts-red', width: 1.5 },
  mu: { colour: 'charts-green', width: 1 },
  objective: { colour: 'charts-purple', width: 1.5 },
};
const COMPARED_DASH = [5, 4];
const AXIS_WIDTH = 66;
const MOST_MARKED_POINTS = 60;

function themeValue(name: string): string {
  return getComputedStyle(document.body).getPropertyValue(`--vscode-${name}`);
}

function show(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e5);
  return isPlain ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}

/** Whole powers of ten, six at most. */
function decades(least: number, most: number): number[] {
  const step = Math.max(1, Math.ceil((most - least) / 6));
  const first = Math.ceil(least / step) * step;
  return Array.from({ length: Math.floor((most - first) / step) + 1 }, (_, i) => first + i * step);
}

function axesOf({ isLogarithmic }: Chart): uPlot.Axis[] {
  const lines = { stroke: () => themeValue('charts-lines'), width: 0.25 };
  const font = `11px ${themeValue('font-family')}`;
  const common = { stroke: () => themeValue('foreground'), font, grid: lines, ticks: { ...lines, size: 4 } };
  const wholeSteps = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8].flatMap((power) => [power, 2 * power, 5 * power]);
  return [
    { ...common, size: 24, incrs: wholeSteps, values: (_, splits) => splits.map(String) },
    {
      ...common,
      size: AXIS_WIDTH,
      // The library draws no axis without a step that it accepts: its own end at 1e32, and below 5 it takes only those.
      incrs: (_, __, least, most) => [Math.max(5, most - least)],
      space: 1,
      splits: (_, __, least, most) => (isLogarithmic ? decades(least, most) : [least, least / 2 + most / 2, most]),
      values: (_, splits) => splits.map((split) => (isLogarithmic ? `1e${split}` : show(split, 3))),
    },
  ];
}

function seriesOf({ columns, isLogarithmic }: Chart, isCompared: boolean): uPlot.Series[] {
  return columns.map((column) => ({
    label: isCompared ? `other ${column}` : column,
    class: isCompared ? 'compared' : 'shown',
    stroke: () => themeValue(STYLES[column].colour),
    width: STYLES[column].width,
    dash: isCompared ? COMPARED_DASH : undefined,
    points: {
      show: (_, __, first, last) => !isCompared && last - first < MOST_MARKED_POINTS,
      size: 4,
      fill: () => themeValue(STYLES[column].colour),
    },
    value: (_, value: number | null) => (value === null ? '' : isLogarithmic ? show(10 ** value, 3) : show(value, 8)),
  }));
}

/** A variable, not its value, so that the legend follows the theme. Series 0 is the iteration. */
function markerOf({ columns }: Chart, series: number): string {
  return `var(--vscode-${STYLES[columns[(series - 1) % columns.length] ?? 'mu'].colour})`;
}

function shadeRestoration(plot: uPlot, { restoration }: Curves): void {
  const { ctx, bbox } = plot;
  const x = (iter: number): number =>
    Math.min(bbox.left + bbox.width, Math.max(bbox.left, plot.valToPos(iter, 'x', true)));
  ctx.save();
  ctx.fillStyle = themeValue('charts-yellow');
  ctx.globalAlpha = 0.2;
  ctx.beginPath();
  for (const [first, last] of restoration)
    ctx.rect(x(first - 0.5), bbox.top, x(last + 0.5) - x(first - 0.5), bbox.height);
  ctx.fill();
  ctx.restore();
}

function drawTolerance(plot: uPlot, { tolerance }: Curves): void {
  if (!tolerance) return;
  const { ctx, bbox } = plot;
  const y = plot.valToPos(tolerance.log10, 'y', true);
  ctx.save();
  ctx.strokeStyle = ctx.fillStyle = themeValue(STYLES.inf_pr.colour);
  ctx.lineWidth = devicePixelRatio;
  ctx.setLineDash([2 * devicePixelRatio, 3 * devicePixelRatio]);
  ctx.beginPath();
  ctx.moveTo(bbox.left, y);
  ctx.lineTo(bbox.left + bbox.width, y);
  ctx.stroke();
  ctx.textAlign = 'left';
  ctx.textBaseline = 'bottom';
  // A rim in the background's colour keeps the label legible over the curves.
  ctx.setLineDash([]);
  ctx.strokeStyle = themeValue('editor-background');
  ctx.lineWidth = 4 * devicePixelRatio;
  ctx.lineJoin = 'round';
  ctx.strokeText(tolerance.label, bbox.left + 4, y - 2);
  ctx.fillText(tolerance.label, bbox.left + 4, y - 2);
  ctx.restore();
}

function rangeOf({ isLogarithmic }: Chart, found: readonly (number | null | undefined)[]): uPlot.Range.MinMax {
  const known = found.filter((value) => typeof value === 'number');
  const [least, most] = known.length > 0 ? [Math.min(...known), Math.max(...known)] : [0, 0];
  if (isLogarithmic) return [Math.floor(least - 0.1), Math.ceil(most + 0.1)];
  const margin = least === most ? Math.abs(most) / 10 || 1 : 0;
  return [least - margin, most + margin];
}

function dataOf({ columns }: Chart, runs: readonly Curves[]): uPlot.AlignedData {
  const tables = runs.map((curves) => [curves.iter, ...columns.map((column) => curves[column])] as uPlot.AlignedData);
  return tables.length === 1 && tables[0] ? tables[0] : uPlot.join(tables);
}

export class Plot {
  private plots: uPlot[] = [];
  private runs: readonly Curves[] = [];
  private key = '';

  constructor(
    private readonly container: HTMLElement,
    private readonly reveal: (line: number) => void,
  ) {
    new ResizeObserver(() => this.fit()).observe(container);
    new MutationObserver(() => this.plots.forEach((plot) => plot.redraw())).observe(document.documentElement, {
      attributeFilter: ['style'],
    });
    container.addEventListener('keydown', (event) => this.onKey(event));
  }

  /** Under the same `key` the runs have only grown, and the user's zoom stays. */
  show(key: string, runs: readonly Curves[]): void {
    this.runs = runs;
    if (key !== this.key) {
      this.key = key;
      for (const plot of this.plots) plot.destroy();
      this.plots = CHARTS.map((chart) => this.create(chart));
      return;
    }
    for (const [i, plot] of this.plots.entries()) {
      const { min = 0, max = 0 } = plot.scales.x ?? {};
      const isZoomed = min > (plot.data[0][0] ?? 0) || max < (plot.data[0][plot.data[0].length - 1] ?? 0);
      plot.setData(dataOf(CHARTS[i] as Chart, runs));
      if (isZoomed) plot.setScale('x', { min, max });
    }
  }

  private create(chart: Chart): uPlot {
    const withShown = (draw: (plot: uPlot, curves: Curves) => void) => (plot: uPlot) => {
      if (this.runs[0]) draw(plot, this.runs[0]);
    };
    const tolerance = (): number | undefined => (chart.isLogarithmic ? this.runs[0]?.tolerance?.log10 : undefined);
    const options: uPlot.Options = {
      width: this.container.clientWidth,
      height: chart.height,
      padding: [8, 16, 0, 0],
      cursor: { y: false, sync: { key: 'iterations' }, drag: { x: true, y: false, dist: 4 } },
      legend: { markers: { stroke: (_, series) => markerOf(chart, series) } },
      scales: {
        x: { time: false, range: (_, least, most) => [least, Math.max(most, least + 1)] },
        y: { range: (_, least, most) => rangeOf(chart, [least, most, tolerance()]) },
      },
      axes: axesOf(chart),
      series: [
        { label: 'iter', value: (_, iter: number | null) => iter ?? '' },
        ...this.runs.flatMap((_, i) => seriesOf(chart, i > 0)),
      ],
      hooks: { drawClear: [withShown(shadeRestoration)], draw: chart.isLogarithmic ? [withShown(drawTolerance)] : [] },
    };
    const plot = new uPlot(options, dataOf(chart, this.runs), this.container);
    plot.over.addEventListener('click', () => this.revealCursor(plot));
    return plot;
  }

  private fit(): void {
    const width = this.container.clientWidth;
    // A hidden panel has no width.
    for (const plot of this.plots) if (width > 0 && width !== plot.width) plot.setSize({ width, height: plot.height });
  }

  private revealCursor({ cursor, data }: uPlot): void {
    const [shown] = this.runs;
    const iter = data[0][cursor.idx ?? -1];
    const line = iter === undefined ? undefined : shown?.line[shown.iter.findLastIndex((other) => other <= iter)];
    if (line !== undefined) this.reveal(line);
  }

  private onKey(event: KeyboardEvent): void {
    const [plot] = this.plots;
    if (!plot) return;
    if (event.key === 'Enter') {
      this.revealCursor(plot);
      return;
    }
    const iters = plot.data[0];
    const last = plot.data[0].length - 1;
    const at = plot.cursor.idx ?? last + 1;
    const stride = Math.ceil(last / plot.width) || 1;
    const index = { ArrowLeft: at - stride, ArrowRight: at + stride, Home: 0, End: last }[event.key];
    if (index === undefined) return;
    event.preventDefault();
    const left = plot.valToPos(iters[Math.max(0, Math.min(last, index))] ?? 0, 'x');
    for (const each of this.plots) each.setCursor({ left, top: 0 });
  }
}
