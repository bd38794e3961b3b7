import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import sirv from 'sirv';
import { builtFile } from '../installation';

/** Sends a file of the built page. It rejects if the page's folder or the file cannot be read. */
export function sendPageFile(request: IncomingMessage, response: ServerResponse): Promise<void> {
  // sirv trusts any range, and no file of the page is large enough to need one.
  delete request.headers.range;
  return new Promise((resolve, reject) => {
    // sirv neither listens for its file's errors nor closes the file when the browser leaves.
    response.on('pipe', (file: Readable) => {
      file.on('error', reject);
      response.on('close', () => file.destroy());
    });
    response.on('close', resolve);
    // The few files are listed anew each time, because an update can replace them under a running server.
    sirv(builtFile('../renderer'))(request, response);
  });
}
