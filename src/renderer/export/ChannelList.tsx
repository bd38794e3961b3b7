import type { ReactElement } from 'react';
import { labelOf, shownUnit } from '../../shared/channels';
import { CheckField } from '../controls/fields';
import { t } from '../text';
import type { ExportTrace } from './export-source';

interface Props {
  traces: ExportTrace[];
  chosen: ExportTrace[];
  onChange(lastingKeys: string[]): void;
}

/** A box for each board, whose own tick takes or drops all of its channels. */
export function ChannelList({ traces, chosen, onChange }: Props): ReactElement {
  const toggle = (some: ExportTrace[], isOn: boolean): void => {
    const keys = new Set(chosen.map(({ lastingKey }) => lastingKey));
    for (const { lastingKey } of some) keys[isOn ? 'add' : 'delete'](lastingKey);
    onChange([...keys]);
  };
  // The boards in the chart come first, because the list scrolls.
  const boards = new Set(
    [...traces.filter(({ isCharted }) => isCharted), ...traces].map(({ board }) => board),
  );
  return (
    <div className="export-channels">
      {[...boards].map((board) => {
        const own = traces.filter((trace) => trace.board === board);
        const count = own.filter((trace) => chosen.includes(trace)).length;
        return (
          <fieldset key={board}>
            <legend>
              <CheckField
                label={`${board} · ${t('export.chosenOf', { count, all: own.length })}`}
                checked={count === own.length}
                onChange={(isOn) => toggle(own, isOn)}
              />
            </legend>
            {own.map((trace) => {
              const unit = shownUnit(trace.channel);
              return (
                <CheckField
                  key={trace.key}
                  label={labelOf(trace.channel) + (unit && ` [${unit}]`)}
                  checked={chosen.includes(trace)}
                  onChange={(isOn) => toggle([trace], isOn)}
                />
              );
            })}
          </fieldset>
        );
      })}
    </div>
  );
}
