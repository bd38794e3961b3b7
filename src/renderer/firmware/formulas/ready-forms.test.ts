import { expect, test } from 'vitest';
import { FIRMWARE_NAMES, defaultProfile, definitionOf } from '../../../shared/firmware/registry';
import { READY_KINDS, firstForm, formOfText, textOfForm } from './ready-forms';

test.each(FIRMWARE_NAMES)('every ready form starts as a sound formula on %s', (firmware) => {
  const { channelsOf, review } = definitionOf(firmware);
  const empty = defaultProfile(firmware);
  for (const kind of READY_KINDS) {
    const form = firstForm(kind, channelsOf(empty));
    const formula = textOfForm(form);
    expect(formOfText(formula)).toEqual(form);
    expect(review({ ...empty, channels: { ...empty.channels, F1: { formula } } })).toEqual(review(empty));
  }
});

test('the pickers are read back from the text, and other texts have none', () => {
  for (const text of ['count(not D2)', 'integral(ADC0 < -1.5) / 3600', 'count(F2 > 1e-7)', 'mean(B0)'])
    expect(textOfForm(formOfText(text))).toBe(text);
  for (const text of ['', 'count(D2) + count(D3)', 'integral(B0) / 60', 'ADC0 - 1', 'mean(B0; 2)'])
    expect(formOfText(text)).toBeUndefined();
});

test('the hours of an active-low output are those at LOW', () => {
  const pump = { id: 'B0', kind: 'level', output: { activeLow: true } };
  expect(textOfForm(firstForm('hours', [pump]))).toBe('integral(not B0) / 3600');
});
