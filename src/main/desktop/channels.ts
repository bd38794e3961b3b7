export const IPC = { request: 'upio:request', listen: 'upio:listen', events: 'upio:events' };
