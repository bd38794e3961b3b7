import { WebContentsView, session } from 'electron';

const PAGE_URL = 'https://report.invalid/';
/** Chromium fills in the spans, as text. */
const FOOTER = `<div style="display: flex; gap: 2em; width: 100%; padding: 0 14mm 3mm 20mm; font: 8pt sans-serif; color: #555; white-space: nowrap">
<span class="title" style="flex: 1; overflow: hidden; text-overflow: ellipsis"></span>
<span><span class="pageNumber"></span> / <span class="totalPages"></span></span></div>`;

/** Prints a page in a view that is never shown, runs no script, and can load nothing else. */
export async function printPdf(html: string): Promise<Buffer> {
  const printing = session.fromPartition('printing');
  printing.setSpellCheckerEnabled(false);
  printing.setSpellCheckerLanguages([]);
  printing.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: url !== PAGE_URL }));
  // A data URL would be too short for a long report.
  const headers = { 'Content-Type': 'text/html; charset=utf-8' };
  printing.protocol.handle('https', () => new Response(html, { headers }));
  const view = new WebContentsView({
    webPreferences: { session: printing, sandbox: true, javascript: false },
  });
  try {
    await view.webContents.loadURL(PAGE_URL);
    return await view.webContents.printToPDF({
      pageSize: 'A4',
      preferCSSPageSize: true,
      printBackground: true,
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate: FOOTER,
    });
  } finally {
    view.webContents.close();
    printing.protocol.unhandle('https');
  }
}
