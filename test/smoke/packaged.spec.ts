import { join } from 'node:path';
import { ROOT } from '../support/system';
import { test } from '../support/ui';
import { smokeTest } from './smoke';

test('the packaged app connects, sets, records, exports and quits', ({ bench }) =>
  smokeTest(bench, join(ROOT, 'release')));
