import { readFileSync } from 'node:fs';
import { writeColdRoom } from '../support/cold-room';
import { launch } from '../support/electron';
import { expect, request, test } from '../support/ui';

test('the desktop app prints a report on A4, more than once', async ({ bench }) => {
  const recording = writeColdRoom(bench);
  const { page, pickNext } = await launch(bench);
  await pickNext(recording);
  await request(page, 'pickFile', { kind: 'recording' });
  for (const language of ['de', 'en']) {
    const file = bench.path(`${language}.pdf`);
    await pickNext(file);
    await request(page, 'pickFile', { kind: 'pdf', saveAs: 'report.pdf' });
    const outcome = await request(page, 'exportReport', {
      recording,
      file,
      kind: 'pdf',
      language,
      title: 'Cold room',
    });
    const pdf = readFileSync(file, 'latin1');
    expect(outcome).toEqual({ ok: true, value: pdf.length });
    expect(pdf).toContain('/Title (Cold room)');
    expect(pdf).toMatch(/\/MediaBox \[0 0 59[45][.\d]* 84[12]/);
  }
});
