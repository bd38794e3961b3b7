export const IPC = { request: 'upio:request', listen: 'upio:listen', event: 'upio:event' };
