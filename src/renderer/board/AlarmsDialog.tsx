import { Button } from '@mantine/core';
import { useEffect, useState, type ReactElement } from 'react';
import * as z from 'zod';
import type { Alarm } from '../../shared/alarms';
import { boardName } from '../../shared/board';
import { Changing } from '../controls/Changing';
import { Dialog } from '../controls/Dialog';
import { SelectField } from '../controls/fields';
import { chooseTarget, handOver } from '../controls/files';
import { FORMS } from '../export/export-choices';
import { attempt, call } from '../stores/connection';
import { useStudio } from '../stores/studio';
import { rememberView, useView } from '../stores/views';
import { language, t } from '../text';
import { AlarmRow } from './AlarmRow';

const REFRESH_MS = 1000;
const PAGE = 50;
const FORM_VIEW = 'journalForm';
const formSchema = z.enum(FORMS);
type Form = (typeof FORMS)[number];

/** The journal, fetched anew while the dialog is open, since peaks move without an event. */
function useJournal(board?: string): [Alarm[] | undefined, () => Promise<void>] {
  const [alarms, setAlarms] = useState<Alarm[]>();
  useEffect(() => {
    let isOn = true;
    const load = (): void =>
      void call('readAlarms', { board }).then(
        (fresh) => isOn && setAlarms(fresh),
        () => undefined,
      );
    const timer = setInterval(load, REFRESH_MS);
    load();
    return () => {
      isOn = false;
      clearInterval(timer);
    };
  }, [board]);
  return [alarms, async () => setAlarms(await call('readAlarms', { board }))];
}

async function exportAlarms(board: string | undefined, form: Form): Promise<void> {
  const file = await chooseTarget('csv', t('alarms.title'));
  if (!file) return;
  await call('exportAlarms', { board, file, form });
  await handOver('csv', file);
}

/** The journal of one board or, without `id`, of all. */
export function AlarmsDialog({ id = '', close }: { id?: string; close(): void }): ReactElement {
  const boards = useStudio((state) => state.boards);
  const [chosen, setChosen] = useState(id);
  const [shown, setShown] = useState(PAGE);
  const form = useView(FORM_VIEW, formSchema) ?? (language() === 'de' ? 'german' : 'international');
  const board = chosen in boards ? chosen : undefined;
  const [loaded, reload] = useJournal(board);
  const alarms = [...(loaded ?? [])].sort((a, b) => Number(b.until === null) - Number(a.until === null));
  return (
    <Dialog
      title={t('alarms.title')}
      width={1060}
      onClose={close}
      actions={
        <Changing>
          <Button
            variant="default"
            disabled={alarms.length === 0}
            onClick={() => attempt(() => exportAlarms(board, form))}
          >
            {t('alarms.export')}
          </Button>
          <Button
            variant="default"
            disabled={alarms.every(({ acknowledged }) => acknowledged)}
            onClick={({ currentTarget }) => {
              // A button that becomes disabled drops the focus out of the dialog.
              (currentTarget.previousElementSibling as HTMLElement).focus();
              attempt(() => call('acknowledge', { board }).then(reload));
            }}
          >
            {t('alarms.acknowledgeAll')}
          </Button>
        </Changing>
      }
    >
      <div className="form">
        <SelectField
          label={t('alarms.board')}
          value={board ?? ''}
          options={['', ...Object.keys(boards)]}
          textOf={(option) => (option ? boardName(boards[option]!) : t('alarms.allBoards'))}
          onChange={setChosen}
        />
        <Changing>
          <SelectField
            label={t('alarms.csvForm')}
            value={form}
            options={FORMS}
            textOf={(name) => t(`export.${name}`)}
            onChange={(chosen) => rememberView(FORM_VIEW, chosen)}
          />
        </Changing>
      </div>
      {loaded?.length === 0 && <p className="muted">{t('alarms.none')}</p>}
      {alarms.length > 0 && (
        <div className="scroll" tabIndex={0}>
          <table className="list journal">
            <thead>
              <tr>
                <th>{t('alarms.board')}</th>
                <th>{t('common.channel')}</th>
                {(['kind', 'value', 'limit', 'peak', 'since'] as const).map((key) => (
                  <th key={key}>{t(`alarms.${key}`)}</th>
                ))}
                <th colSpan={2}>{t('alarms.until')}</th>
              </tr>
            </thead>
            <tbody>
              {alarms.slice(0, shown).map((alarm) => (
                <AlarmRow key={alarm.id} alarm={alarm} onChanged={reload} />
              ))}
            </tbody>
          </table>
          {alarms.length > shown && (
            <Button variant="subtle" onClick={() => setShown(shown + 4 * PAGE)}>
              {t('alarms.more', { count: alarms.length - shown })}
            </Button>
          )}
        </div>
      )}
    </Dialog>
  );
}
