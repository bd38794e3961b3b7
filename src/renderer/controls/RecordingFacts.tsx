import { useIntersection } from '@mantine/hooks';
import { useEffect, useState, type ReactElement } from 'react';
import { reasonOf } from '../../shared/message';
import type { RecordingFacts as Facts } from '../../shared/traces';
import { call } from '../stores/connection';
import { formatDateTime, formatDuration, formatNumber, say } from '../text';

export function formatSize(bytes: number): string {
  const [size, unit] = bytes >= 1e9 ? [1e9, 'GB'] : bytes >= 1e6 ? [1e6, 'MB'] : [1e3, 'kB'];
  return `${unit === 'kB' ? Math.ceil(bytes / size) : formatNumber(bytes / size, 1)}\u00a0${unit}`;
}

const describe = ({ boards, from, to, bytes }: Facts): string =>
  [
    boards.join(', '),
    formatDateTime(from),
    formatDuration(Math.round((to - from) / 1000) * 1000),
    formatSize(bytes),
  ]
    .filter(Boolean)
    .join(' · ');

/** A recording's boards, start, length and size, or why it cannot be read. In a long list, only those in sight are asked for. */
export function RecordingFacts({ file }: { file: string }): ReactElement {
  const { ref, entry } = useIntersection<HTMLSpanElement>();
  const [text, setText] = useState<string>();
  const isWanted = text === undefined && entry?.isIntersecting;
  useEffect(() => {
    if (isWanted)
      void call('describeRecording', { file })
        .then(describe, (error: unknown) => say(reasonOf(error)))
        .then(setText);
  }, [file, isWanted]);
  return (
    <span ref={ref} className="muted recording-facts">
      {text ?? '…'}
    </span>
  );
}
