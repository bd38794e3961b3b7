import type { TextKey } from '../../../shared/locales/catalog';
import { Failure } from '../../../shared/message';

/** Scripts rely on the codes. The keys of the texts behind them may be renamed. */
export const ERRORS = {
  invalid_request: {
    status: 400,
    keys: ['api.invalid', 'http.notJson', 'http.invalid', 'override.needsTime'],
  },
  invalid_value: {
    status: 400,
    keys: [
      'set.syntax',
      'set.range',
      'number.invalid',
      'number.ambiguous',
      'pwm.valueRange',
      'pwm.levelRange',
      'pwm.durationRange',
      'incr3.distanceRange',
    ],
  },
  wrong_link: { status: 401, keys: ['network.wrongLink'] },
  foreign_request: { status: 403, keys: ['network.foreignName'] },
  view_only: { status: 403, keys: ['viewOnly.refused'] },
  not_found: { status: 404, keys: ['http.noRoute'] },
  unknown_board: { status: 404, keys: ['http.noBoard', 'board.unknown'] },
  unknown_channel: { status: 404, keys: ['http.noChannel'] },
  unknown_alarm: { status: 404, keys: ['http.noAlarm'] },
  wrong_method: { status: 405, keys: ['http.wrongMethod'] },
  not_settable: {
    status: 409,
    keys: [
      'set.notSettable',
      'set.notAnOutput',
      'follows.notByHand',
      'rule.notByHand',
      'override.stands',
      'override.notAnOutput',
      'override.waits',
      'overtime.refused',
      'pwm.holdsNoValue',
      'temp.roleNotOutput',
      'temp.notDigital',
    ],
  },
  not_fireable: { status: 409, keys: ['board.noAction', 'pwm.notFireable', 'pwm.zeroDuration'] },
  too_large: { status: 413, keys: ['http.tooLarge'] },
  too_many_streams: { status: 429, keys: ['http.tooManyStreams'] },
  /** Anything that is no Failure, and so a fault of ours. */
  internal: { status: 500, keys: [] },
  read_back_failed: {
    status: 502,
    keys: [
      'set.readBack',
      'override.notWritten',
      'temp.didNotFollow',
      'pwm.applyMismatch',
      'incr3.loadFailed',
    ],
  },
  /** Any Failure that is not listed here. The command may or may not have reached the board. */
  board_fault: { status: 502, keys: [] },
  board_away: { status: 503, keys: ['board.away', 'http.away'] },
  board_silent: { status: 503, keys: ['http.silent'] },
  board_busy: { status: 503, keys: ['board.busy', 'board.late'] },
} satisfies Record<string, { status: number; keys: TextKey[] }>;

export type ErrorCode = keyof typeof ERRORS;
export const ERROR_CODES = Object.keys(ERRORS) as ErrorCode[];

export function codeOf(error: unknown): ErrorCode {
  if (!(error instanceof Failure)) return 'internal';
  const { key } = error.reason;
  return ERROR_CODES.find((code) => (ERRORS[code].keys as TextKey[]).includes(key)) ?? 'board_fault';
}
