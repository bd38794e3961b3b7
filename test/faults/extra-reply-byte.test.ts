import { testFault } from '../support/one-fault';

testFault('an extra reply byte', 'reply', (at) => ({ kind: 'extra-reply-byte', at, byte: 0 }));
