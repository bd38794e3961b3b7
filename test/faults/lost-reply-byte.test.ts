import { testFault } from '../support/one-fault';

testFault('a lost reply byte', 'reply', (at) => ({ kind: 'lost-reply-byte', at }));
