import { expect, test } from 'vitest';
import { definitionOf } from '../../shared/firmware/registry';
import { createEndpoint } from './endpoint';

test('a board of the demo answers a request that is sent as its port opens', async () => {
  const { requestLength, replyLength } = definitionOf('GPIO18').protocol;
  const reply = [];
  const transport = await createEndpoint('sim://GPIO18#demo').open({
    onData: (bytes) => reply.push(...bytes),
    onLost: () => undefined,
  });
  await transport.write(new Uint8Array(requestLength));
  await expect.poll(() => reply.length).toBe(replyLength);
  await transport.close();
});
