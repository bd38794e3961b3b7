import { expect, test } from 'vitest';
import { say } from '../../test/support/rig';
import { fileFailure } from './file-errors';

test.each([
  // What Windows gives while Excel has the file open.
  ['EPERM', 'rename', 'such as Excel'],
  ['EBUSY', 'open', 'such as Excel'],
  ['EACCES', 'open', 'no permission'],
  ['EROFS', 'open', 'read-only'],
  ['ENAMETOOLONG', 'open', 'name is too long'],
  ['EFBIG', 'write', 'largest size'],
  ['EMFILE', 'open', 'Too many files are open'],
  ['ENOSPC', 'write', 'disk is full'],
])('%s on %s is explained', (code, syscall, words) => {
  const error = Object.assign(new Error(code), { code, syscall });
  expect(say(fileFailure(error, 'a.csv').reason)).toContain(words);
});
