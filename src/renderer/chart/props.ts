import type { Arrangement } from './arrangement';
import type { ChartSettings } from './chart-store';
import type { Line, Palette } from './lines';
import type { ChartSource } from './source';

/** What every part of a chart gets. */
export interface ChartProps {
  source: ChartSource;
  settings: ChartSettings;
  arrangement: Arrangement;
  /** All that are in the legend, in the order of their panes. */
  chosen: Line[];
  /** Those that are not hidden. */
  lines: Line[];
  palette: Palette;
  update(changes: Partial<ChartSettings>): void;
}
