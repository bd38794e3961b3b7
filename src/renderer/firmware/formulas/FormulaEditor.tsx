import { Button } from '@mantine/core';
import { useMemo, useState, type ReactElement } from 'react';
import type { BoardView } from '../../../shared/board';
import { labelOf, shownUnit, type ChannelInfo } from '../../../shared/channels';
import type { Profile } from '../../../shared/firmware/registry';
import { isOneOf } from '../../../shared/pins';
import { withEdits } from '../../../shared/profile/changes';
import { mistakeIn } from '../../../shared/signals/formula-check';
import {
  FORMULA_IDS,
  MAX_FORMULA_LENGTH,
  type FormulaId,
  type FormulaSetup,
} from '../../../shared/signals/formula-fields';
import { confirm } from '../../controls/Dialog';
import { NumberField, TextField } from '../../controls/fields';
import { FindingList, Note } from '../../controls/indicators';
import { DraftDialog } from '../../draft/DraftDialog';
import type { Draft } from '../../stores/draft';
import { t } from '../../text';
import { draftChannels } from '../common/draft-channels';
import { LIMIT_COLUMNS, MAX_LENGTHS, rangeOf, unitOfCell } from '../common/table-model';
import { FormulaHelp, Mistake, PulseNote } from './formula-notes';
import { losesSum } from './formula-trial';
import { usersOf } from './formula-users';
import { LiveResult } from './LiveResult';
import { formOfText, textOfForm, type ReadyForm } from './ready-forms';
import { ReadyFormPickers } from './ReadyFormPickers';

interface Props {
  id: FormulaId;
  draft: Draft<Profile>;
  view: BoardView;
  close(): void;
}

function unitOfForm(form: ReadyForm | undefined, channels: ChannelInfo[]): string {
  if (!form || 'when' in form) return form?.kind === 'hours' ? 'h' : '';
  const first = channels.find(({ id }) => id === form.channels[0]);
  return first ? shownUnit(first) : '';
}

const ownChannelsOf = ({ channels }: BoardView): ChannelInfo[] =>
  channels.filter(({ id }) => !isOneOf(FORMULA_IDS, id));

function RemoveButton({ id, draft, view, close }: Props): ReactElement {
  const remove = async (): Promise<void> => {
    const users = usersOf(id, draft.profile).map(labelOf).join(', ');
    const hasSum = losesSum(id, { channels: {} }, view.profile!, ownChannelsOf(view));
    const warnings = [
      users && t('formulaEditor.isUsed', { id, users }),
      hasSum && t('formulaEditor.sumEnds', { id }),
    ];
    const warning = warnings.filter(Boolean).join(' ');
    if (warning && !(await confirm(t('formulaEditor.remove'), warning, t('formulaEditor.removeAnyway'))))
      return;
    draft.edit({ path: ['channels', id], value: undefined });
    close();
  };
  return (
    <Button variant="default" data-cancels onClick={() => void remove()}>
      {t('formulaEditor.remove')}
    </Button>
  );
}

function Form(props: Props): ReactElement {
  const { id, draft, view } = props;
  const [typed, setTyped] = useState<string>();
  // The pickers go with the first key press. On leaving the field, that would move a button from under the pointer.
  const [isHandWritten, setHandWritten] = useState(false);
  const setup = draft.profile.channels[id];
  const { formula = '', name = '', unit = '' } = setup ?? {};
  const path = ['channels', id];
  const write = (values: Partial<FormulaSetup>): void =>
    draft.edit(
      // A new formula enters the draft with its first setting, which need not be the text.
      ...(setup ? [] : [{ path, value: { formula: '' } }]),
      ...Object.entries(values).map(([key, value]) => ({ path: [...path, key], value })),
    );
  const commonOf = (key: keyof FormulaSetup): { label: string; isChanged: boolean } => ({
    label: t(`field.${key}`),
    isChanged: draft.isChanged([...path, key]),
  });

  const offered = draftChannels(draft, view).filter((channel) => channel.id !== id);
  const form = formOfText(formula);
  const choose = (next: ReadyForm): void => {
    setHandWritten(false);
    const hasOwnUnit = unit !== '' && unit !== unitOfForm(form, offered);
    write({ formula: textOfForm(next), unit: hasOwnUnit ? unit : unitOfForm(next, offered) || undefined });
  };

  // The result and the mistake follow each key press. The draft gets the text in one step, so that Undo is of use.
  const text = typed ?? formula;
  const tried = useMemo(
    () => withEdits(draft.profile, [{ path: ['channels', id, 'formula'], value: text }]),
    [draft.profile, id, text],
  );
  const own = ownChannelsOf(view);
  const mistake = text.trim() === '' ? undefined : mistakeIn(id, tried, own);
  return (
    <>
      <ReadyFormPickers value={isHandWritten ? undefined : form} channels={offered} onChange={choose} />
      <div className="formula-text">
        <TextField
          {...commonOf('formula')}
          value={formula}
          placeholder={t('formulaEditor.placeholder')}
          // Cut off at the limit, a pasted formula could still be sound, and wrong.
          maxLength={4 * MAX_FORMULA_LENGTH}
          check={({ length }) =>
            length > MAX_FORMULA_LENGTH ? t('table.tooLong', { most: MAX_FORMULA_LENGTH }) : undefined
          }
          onType={(current) => {
            setTyped(current);
            if (current !== undefined) setHandWritten(true);
          }}
          onCommit={(committed) => write({ formula: committed })}
        />
      </div>
      <div className="formula-verdict">
        {mistake ? <Mistake text={text} {...mistake} /> : <LiveResult view={view} profile={tried} id={id} />}
      </div>
      {!mistake && losesSum(id, tried, view.profile!, own) && (
        <Note kind="warning">{t('formulaEditor.sumRestarts')}</Note>
      )}
      <PulseNote text={text} view={view} profile={draft.profile} />
      <div className="form">
        {(['name', 'unit'] as const).map((key) => (
          <TextField
            key={key}
            {...commonOf(key)}
            value={{ name, unit }[key]}
            maxLength={MAX_LENGTHS[key]!}
            onCommit={(committed) => write({ [key]: committed || undefined })}
          />
        ))}
      </div>
      <p className="muted formula-hint">{t('formulaEditor.unitIsLabel')}</p>
      <div className="form">
        {LIMIT_COLUMNS.map((key) => (
          <NumberField
            key={key}
            {...commonOf(key)}
            value={setup?.[key] ?? null}
            unit={unitOfCell(key, unit)}
            range={rangeOf(key)}
            placeholder={key === 'low' || key === 'high' ? t('scale.noLimit') : undefined}
            onCommit={(value) => write({ [key]: value })}
            onClear={() => write({ [key]: undefined })}
          />
        ))}
      </div>
      <FindingList findings={draft.findingsAt(path).filter((finding) => finding.path[2] !== 'formula')} />
      <div className="formula-foot">
        <FormulaHelp channels={offered} />
        {setup && <RemoveButton {...props} />}
      </div>
    </>
  );
}

export function FormulaEditor({
  board,
  id,
  close,
}: Pick<Props, 'id' | 'close'> & { board: string }): ReactElement {
  return (
    <DraftDialog<Profile> id={board} title={t('formulaEditor.title', { id })} close={close}>
      {(draft, view) => <Form id={id} draft={draft} view={view} close={close} />}
    </DraftDialog>
  );
}
