import { useState, type ReactElement } from 'react';
import type { BoardView } from '../../../shared/board';
import { labelOf } from '../../../shared/channels';
import { definitionOf, type Profile } from '../../../shared/firmware/registry';
import { hasRule } from '../../../shared/outputs';
import { DraftDialog } from '../../draft/DraftDialog';
import { SelectField } from '../../controls/fields';
import { Note } from '../../controls/indicators';
import type { Draft } from '../../stores/draft';
import { t } from '../../text';
import { channelOf } from '../view';
import { ChannelTable, type TableProps } from './ChannelTable';
import { RuleEditor } from './rules/RuleEditor';
import { setupOf, type TableLayout } from './table-model';

function Outputs({
  draft,
  view,
  layout,
}: {
  draft: Draft<Profile>;
  view: BoardView;
  layout: TableLayout;
}): ReactElement {
  const [chosen, setChosen] = useState<string>();
  const outputs = definitionOf(draft.profile.firmware)
    .channelsOf(draft.profile)
    .filter((channel) => {
      const setup = setupOf(draft.profile, channel.id);
      return layout.canFollow(channel, setup) || hasRule(setup);
    });
  const pin = (outputs.find(({ id }) => id === chosen) ?? outputs[0])?.id;
  return (
    <section className="stack tight following">
      <h3>{t('table.outputs')}</h3>
      {pin ? (
        <>
          <SelectField
            label={t('mode.output')}
            value={pin}
            options={outputs.map(({ id }) => id)}
            textOf={(id) => labelOf(channelOf(outputs, id))}
            onChange={setChosen}
          />
          <RuleEditor key={pin} draft={draft} view={view} pin={pin} />
        </>
      ) : (
        <p className="muted">{t(layout.rolesOf ? 'table.noAlarmRole' : 'table.noOutputs')}</p>
      )}
    </section>
  );
}

/** The channel table, with the rules of the outputs below it. */
export function LimitsDialog({ close, ...props }: TableProps & { close(): void }): ReactElement {
  return (
    <DraftDialog<Profile> id={props.board} title={t('table.title')} width={1180} close={close}>
      {(draft, view) => (
        <>
          <Note>{t('table.runsOnPc')}</Note>
          <ChannelTable {...props} draft={draft} view={view} />
          <Outputs draft={draft} view={view} layout={props.layout} />
        </>
      )}
    </DraftDialog>
  );
}
