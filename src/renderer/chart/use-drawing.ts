import { useEffect, useRef, useState, type RefObject } from 'react';
import { clamp } from '../../shared/numbers';
import type { Columns, TimeRange } from '../../shared/traces';
import { showError } from '../stores/connection';
import { shownRanges, type ChartSettings } from './chart-store';
import { contextOf, drawScene, extentOf } from './draw';
import type { Area } from './Frame';
import { unitsOf, type Line, type Palette } from './lines';
import type { ChartSource } from './source';
import { autoDomain, type Domain } from './ticks';
import { rangeOf } from './viewport';

export interface Drawing {
  source: ChartSource;
  settings: ChartSettings;
  lines: Line[];
  palette: Palette;
}

function domainsFor(
  { lines, settings }: Drawing,
  columns: Columns[],
  current: Map<string, Domain>,
): Map<string, Domain> {
  const entries = unitsOf(lines).map((unit): [string, Domain] => {
    const fixed = Object.hasOwn(settings.scales, unit) && settings.scales[unit];
    if (fixed) return [unit, fixed];
    const ofUnit = lines.filter((line) => !line.isLane && line.unit === unit);
    const ends = ofUnit.flatMap((line) => {
      const { high, low } = line.channel;
      const extent = extentOf(columns[lines.indexOf(line)] ?? new Float64Array());
      return [...extent, high ?? NaN, low ?? NaN].filter(Number.isFinite).map(line.toShown);
    });
    return [
      unit,
      autoDomain(Math.min(...ends), Math.max(...ends), 10 ** -ofUnit[0]!.decimals, current.get(unit)),
    ];
  });
  const isSame =
    entries.length === current.size &&
    [...current].every(
      ([unit, domain], index) => entries[index]![0] === unit && entries[index]![1] === domain,
    );
  return isSame ? current : new Map(entries);
}

/** Draws the traces, a frame at a time and outside React. Gives the scales, which change seldom. */
export function useDrawing(
  canvas: RefObject<HTMLCanvasElement | null>,
  area: Area,
  drawing: Drawing,
): Map<string, Domain> {
  const [domains, setDomains] = useState(new Map<string, Domain>());
  const latest = useRef({ drawing, area, domains });
  useEffect(() => void (latest.current = { drawing, area, domains }));

  useEffect(() => {
    let frame = 0;
    let isFetching = false;
    let fetched: { lines: Line[]; columns: Columns[] } = { lines: [], columns: [] };
    let drawn: { inputs: unknown[]; at: number; newest: number } = { inputs: [], at: 0, newest: 0 };

    const paint = (range: TimeRange): void => {
      const {
        drawing: now,
        area: { width, height },
        domains: shown,
      } = latest.current;
      const columns = now.lines.map(
        ({ key }) => fetched.columns[fetched.lines.findIndex((line) => line.key === key)]!,
      );
      setDomains(domainsFor(now, columns, shown));
      if (!canvas.current) return;
      // With the scales that the axes show now. New ones are drawn once the axes have them.
      const scene = {
        width,
        height,
        range,
        columns,
        domains: shown,
        lines: now.lines,
        marks: now.source.marks,
        palette: now.palette,
        firedAt: now.settings.trigger?.firedAt,
      };
      drawScene(contextOf(canvas.current, width, height), scene);
    };

    const onFrame = (time: number): void => {
      frame = requestAnimationFrame(onFrame);
      const {
        drawing: { source, settings, lines, palette },
        area: place,
        domains: shown,
      } = latest.current;
      if (place.width <= 0) return;
      const bounds = source.bounds();
      const range = rangeOf(settings, bounds);
      const inputs = [source, settings, lines, palette, place, shown];
      const hasChanged = inputs.some((input, index) => input !== drawn.inputs[index]);
      // Samples are confirmed up to half a second late, and may still fill in a held view.
      const isMoving = source.isLive && bounds.to !== drawn.newest && range.to > drawn.newest - 1000;
      const halfPixelMs = clamp((range.to - range.from) / place.width / 2, 0, 250);
      if (!hasChanged && !(isMoving && time - drawn.at >= halfPixelMs)) return;
      shownRanges.set(source.id, range);
      if (isFetching) return paint(range);
      drawn = { inputs, at: time, newest: bounds.to };
      const result = source.columns(
        lines.map(({ key }) => key),
        range,
        Math.round(place.width),
      );
      if (Array.isArray(result)) fetched = { lines, columns: result };
      else {
        // One query at a time. Meanwhile the last columns are moved and stretched.
        isFetching = true;
        result
          .then((columns) => {
            fetched = { lines, columns };
            paint(shownRanges.get(source.id)!);
          }, showError)
          .finally(() => (isFetching = false));
      }
      paint(range);
    };
    frame = requestAnimationFrame(onFrame);
    return () => cancelAnimationFrame(frame);
  }, [canvas]);
  return domains;
}
