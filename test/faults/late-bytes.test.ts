import { testFault } from '../support/one-fault';

testFault('a reply that is a little late', 'reply', (at) => ({ kind: 'late-reply-byte', at, ms: 90 }), {
  isNoticed: false,
});
testFault('a reply that comes after the deadline', 'reply', (at, workingMs) => ({
  kind: 'late-reply-byte',
  at,
  ms: 500 + workingMs,
}));
testFault('a request that arrives after the deadline', 'request', (at, workingMs) => ({
  kind: 'late-request-byte',
  at,
  ms: 600 + workingMs,
}));
