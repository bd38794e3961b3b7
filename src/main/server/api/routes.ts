import * as z from 'zod';
import { ALARM_ROUTES } from './alarm-routes';
import { BOARD_ROUTES } from './board-routes';
import { metricsText } from './metrics';
import { openApiOf } from './openapi';
import { JSON_TYPE, METRICS_TYPE, route, type Route } from './route';

export const ROUTES: Route[] = [
  ...BOARD_ROUTES,
  ...ALARM_ROUTES,
  route({
    name: 'describeApi',
    method: 'GET',
    path: '/api/openapi.json',
    summary: 'This description',
    replies: { [JSON_TYPE]: z.looseObject({}) },
    answer: () => ({ json: openApiOf(ROUTES) }),
  }),
  route({
    name: 'readMetrics',
    method: 'GET',
    path: '/metrics',
    summary: 'Values, alarms and link faults for Prometheus',
    replies: { [METRICS_TYPE]: z.string() },
    answer: async ({ call }) => ({
      type: METRICS_TYPE,
      text: metricsText(await call('listBoards', {}), await call('readAlarms', {})),
    }),
  }),
];
