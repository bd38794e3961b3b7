import type { Alarm } from '../../../shared/alarms';
import { createTranslator } from '../../../shared/locales/translator';
import { DIALECTS, csvText, type CsvForm } from './csv';

const HEADINGS = {
  international:
    'board,channel,alarm,value,limit,peak,unit,start,end,acknowledged,reason,acknowledged_at,comment',
  german:
    'Board;Kanal;Alarm;Wert;Grenzwert;Spitze;Einheit;Beginn;Ende;Quittiert;Grund;Quittiert am;Kommentar',
};

/** The journal for a spreadsheet, oldest first. */
export function alarmsAsCsv(alarms: Alarm[], form: CsvForm): string {
  const { start, separator, lineEnd, number, time, language } = DIALECTS[form];
  const { t, say } = createTranslator(language);
  // The German form adds a column of seconds, which has no meaning here.
  const moment = (ms: number | null): string => (ms === null ? '' : time(ms, 0).split(separator)[0]!);
  const rows = [...alarms]
    .reverse()
    .map((alarm) =>
      [
        csvText(alarm.board),
        csvText(alarm.detail ? say(alarm.detail) : alarm.label),
        csvText(t(`limit.${alarm.side}`)),
        ...[alarm.value, alarm.limit, alarm.peak].map((value) => number(value ?? NaN)),
        csvText(alarm.unit),
        moment(alarm.since),
        moment(alarm.until),
        t(alarm.acknowledged ? 'common.yes' : 'common.no'),
        alarm.reason ? csvText(t(`alarms.ended.${alarm.reason}`)) : '',
        moment(alarm.acknowledgedAt ?? null),
        csvText(alarm.comment ?? ''),
      ].join(separator),
    );
  return start + [HEADINGS[form], ...rows, ''].join(lineEnd);
}
