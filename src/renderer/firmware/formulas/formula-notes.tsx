import type { ReactElement, ReactNode } from 'react';
import type { BoardView } from '../../../shared/board';
import { labelOf, type ChannelInfo } from '../../../shared/channels';
import { definitionOf, type Profile } from '../../../shared/firmware/registry';
import type { Message } from '../../../shared/message';
import { Note } from '../../controls/indicators';
import { formatDuration, say, t } from '../../text';

/** A board that falls this far behind its set rate is judged by the rate that it achieves. */
const BEHIND = 0.8;

const HELP = {
  arithmetic: '+ - * / ^ ( )',
  logic: '< <= > >= == != and or not',
  if: 'if(x > 5; 1; 0)',
  functions: 'abs min max mean sqrt exp ln log10 round',
  smooth: 'smooth(x; 10)',
  rate: 'rate(x)',
  integral: 'integral(x)',
  count: 'count(x)',
};

/** Repeats the text with the word or sign at `at` marked, or the gap at its end. */
export function Mistake({ text, message, at }: { text: string; message: Message; at: number }): ReactElement {
  const marked = /^(?:[\w.]+|.)/su.exec(text.slice(at))?.[0] ?? '';
  return (
    <Note kind="error">
      {say(message)}
      <code className="formula-mistake">
        {text.slice(0, at)}
        <mark>{marked || '\u00a0\u00a0'}</mark>
        {text.slice(at + marked.length)}
      </code>
    </Note>
  );
}

/** A count or a sum sees its input only at the polls. */
export function PulseNote({
  text,
  view,
  profile,
}: {
  text: string;
  view: BoardView;
  profile: Profile;
}): ReactNode {
  if (!/\b(count|integral)\s*\(/i.test(text)) return null;
  const wanted = profile.rate ?? definitionOf(profile.firmware).defaultRate;
  const achieved = view.diagnostics.rate;
  const isBehind = wanted === 'max' || (achieved > 0 && achieved < BEHIND * wanted);
  // Two digits, so that the sentence holds still while the achieved rate wavers.
  const rate = isBehind ? Number(achieved.toPrecision(2)) : wanted;
  if (rate === 0) return null;
  const shortest = formatDuration(Math.ceil(1000 / rate));
  return <Note>{t('formulaEditor.shortPulses', { rate, shortest })}</Note>;
}

export function FormulaHelp({ channels }: { channels: ChannelInfo[] }): ReactElement {
  return (
    <details className="formula-help">
      <summary>{t('formulaEditor.help')}</summary>
      <dl>
        {(Object.keys(HELP) as (keyof typeof HELP)[]).map((key) => (
          <div key={key}>
            <dt>
              <code>{HELP[key]}</code>
            </dt>
            <dd>{t(`formulaEditor.help.${key}`)}</dd>
          </div>
        ))}
      </dl>
      <p className="muted">
        {t('formulaEditor.help.channels', { channels: channels.map(labelOf).join(', ') })}
      </p>
    </details>
  );
}
