import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { Dialog } from '../controls/Dialog';
import { LimitBadge } from '../controls/indicators';
import { send } from '../stores/connection';
import { useStudio } from '../stores/studio';
import { formatDateTime, t } from '../text';

export function AlarmsDialog({ id, close }: { id: string; close(): void }): ReactElement {
  const alarms = useStudio((state) => state.boards[id]?.alarms) ?? [];
  return (
    <Dialog
      title={t('alarms.title')}
      width={760}
      onClose={close}
      actions={
        <Button
          disabled={alarms.every(({ acknowledged }) => acknowledged)}
          onClick={() => send('acknowledge', { board: id })}
        >
          {t('alarms.acknowledgeAll')}
        </Button>
      }
    >
      {alarms.length === 0 ? (
        <p className="muted">{t('alarms.none')}</p>
      ) : (
        <div className="scroll" tabIndex={0}>
          <table className="list">
            <thead>
              <tr>
                <th colSpan={2}>{t('common.channel')}</th>
                <th>{t('alarms.since')}</th>
                <th colSpan={2}>{t('alarms.until')}</th>
              </tr>
            </thead>
            <tbody>
              {alarms.map((alarm) => (
                <tr key={alarm.id}>
                  <td>{alarm.label}</td>
                  <td>
                    <LimitBadge state={{ high: alarm.side === 'high', low: alarm.side === 'low' }} />
                  </td>
                  <td>{formatDateTime(alarm.since)}</td>
                  <td>
                    {alarm.until === null ? (
                      <strong>{t('alarms.active')}</strong>
                    ) : (
                      formatDateTime(alarm.until)
                    )}
                  </td>
                  <td>
                    {alarm.acknowledged ? (
                      <span className="muted">{t('alarms.acknowledged')}</span>
                    ) : (
                      <Button
                        variant="default"
                        size="compact-xs"
                        onClick={() => send('acknowledge', { board: id, alarm: alarm.id })}
                      >
                        {t('alarms.acknowledge')}
                      </Button>
                    )}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Dialog>
  );
}
