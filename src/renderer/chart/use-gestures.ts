import { useEffect, useRef, type HTMLAttributes, type PointerEvent, type RefObject } from 'react';
import { clamp } from '../../shared/numbers';
import type { TimeRange } from '../../shared/traces';
import type { ChartProps } from './props';
import { panned, rangeOf, zoomed, type Viewport } from './viewport';

const DRAG_THRESHOLD_PX = { mouse: 4, finger: 10 };
/** Two fingers that nearly touch would zoom without end. */
const LEAST_PINCH_PX = 20;
export const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

interface Gesture {
  x: number;
  distance: number;
  viewport: Viewport;
  range: TimeRange;
  isDragging: boolean;
}

export const togglePause = ({ source, settings, update }: ChartProps): void =>
  update({ end: settings.end === null ? source.bounds().to : null });

/** Pans and zooms by wheel, keys, drag and pinch. `onPointer` gets the crosshair's place, from 0 to 1. */
export function useGestures(
  overlay: RefObject<HTMLDivElement | null>,
  props: ChartProps,
  onPointer: (pointer: number | null) => void,
): HTMLAttributes<HTMLDivElement> {
  const { source, settings, update } = props;
  const pointers = useRef(new Map<number, { x: number; y: number }>());
  const start = useRef<Gesture>(null);
  const fractionAt = (x: number): number => {
    const { left, width } = overlay.current!.getBoundingClientRect();
    return clamp((x - left) / width, 0, 1);
  };
  const zoom = (viewport: Viewport, factor: number, anchor: number): void =>
    update(
      zoomed(viewport, source.bounds(), factor, source.isLive && viewport.end === null ? undefined : anchor),
    );

  useEffect(() => {
    const element = overlay.current!;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      zoom(settings, 2 ** clamp(event.deltaY / 300, -1, 1), fractionAt(event.clientX));
    };
    // React's own wheel listener is passive, and could not keep the page from scrolling.
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  });

  const grip = (): Pick<Gesture, 'x' | 'distance'> => {
    const [a, b = a] = [...pointers.current.values()];
    return { x: (a!.x + b!.x) / 2, distance: Math.max(LEAST_PINCH_PX, Math.hypot(a!.x - b!.x, a!.y - b!.y)) };
  };
  /** Each finger that comes or goes starts a new gesture, so that the view does not jump. */
  const restart = (): void => {
    start.current =
      pointers.current.size === 0
        ? null
        : { ...grip(), viewport: settings, range: rangeOf(settings, source.bounds()), isDragging: false };
  };
  const track = ({ pointerId, clientX: x, clientY: y }: PointerEvent): unknown =>
    pointers.current.set(pointerId, { x, y });

  return {
    onPointerDown(event) {
      event.currentTarget.setPointerCapture(event.pointerId);
      track(event);
      restart();
      onPointer(pointers.current.size > 1 ? null : fractionAt(event.clientX));
    },
    onPointerMove(event) {
      const gesture = start.current;
      if (pointers.current.size < 2) onPointer(fractionAt(event.clientX));
      if (!gesture || !pointers.current.has(event.pointerId)) return;
      track(event);
      const { x, distance } = grip();
      if (pointers.current.size > 1)
        return zoom(gesture.viewport, gesture.distance / distance, fractionAt(gesture.x));
      const threshold = DRAG_THRESHOLD_PX[event.pointerType === 'touch' ? 'finger' : 'mouse'];
      if (!(gesture.isDragging ||= Math.abs(x - gesture.x) >= threshold)) return;
      const { range } = gesture;
      const part = (gesture.x - x) / event.currentTarget.getBoundingClientRect().width;
      update(panned(range, source.bounds(), part * (range.to - range.from)));
    },
    onLostPointerCapture({ pointerId }) {
      if (pointers.current.delete(pointerId)) restart();
    },
    // A tap leaves its crosshair, since the finger hides what it points at. A tap elsewhere takes it away.
    onPointerLeave: ({ pointerType }) => pointerType !== 'touch' && onPointer(null),
    onPointerCancel: () => onPointer(null),
    onBlur: () => onPointer(null),
    onKeyDown(event) {
      const [{ key }, bounds] = [event, source.bounds()];
      const shown = rangeOf(settings, bounds);
      if (event.ctrlKey || event.metaKey) return;
      if (key in ARROWS) update(panned(shown, bounds, (ARROWS[key]! * (shown.to - shown.from)) / 10));
      else if ('+=-'.includes(key)) zoom(settings, key === '-' ? 2 : 0.5, 0.5);
      else if (key === ' ' && source.isLive) togglePause(props);
      else return;
      event.preventDefault();
    },
  };
}
