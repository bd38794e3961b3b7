import { message, type Message } from '../message';
import type { DividerSensor, Point, Sensor } from './sensor-fields';

/** More points than this would fill a dialog. */
const MAX_LISTED = 8;

function listPoints(points: Point[], key: 'sensor.words.ohmsPoint' | 'sensor.words.voltsPoint'): Message {
  const words = points.map(([x, y]) => message(key, { x, y }));
  if (words.length > MAX_LISTED)
    words.splice(MAX_LISTED - 1, words.length - MAX_LISTED, message('plain', { text: '…' }));
  return words.reduce((list, next) => message('sensor.words.list', { list, next }));
}

function describeElement(sensor: DividerSensor): Message {
  if (sensor.type === 'rtd') return message('sensor.words.rtd', { r0: `${sensor.r0}` });
  const { r25 = NaN, beta, points } = sensor;
  return points
    ? message('sensor.words.ntcPoints', { points: listPoints(points, 'sensor.words.ohmsPoint') })
    : message('sensor.words.ntc', { r25, beta: `${beta}` });
}

/** A sensor's settings in one line. */
export function describeSensor(sensor: Sensor): Message {
  switch (sensor.type) {
    case '4-20mA':
      return message('sensor.words.loop', { shunt: sensor.shunt, from: sensor.from, to: sensor.to });
    case 'table':
      return message('sensor.words.table', {
        count: sensor.points.length,
        points: listPoints(sensor.points, 'sensor.words.voltsPoint'),
      });
    default:
      return message(`sensor.words.${sensor.side}`, {
        element: describeElement(sensor),
        resistor: sensor.resistor,
      });
  }
}
