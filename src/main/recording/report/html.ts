/** Text that is already HTML. Everything else is escaped on its way into a page. */
export class Html {
  constructor(readonly source: string) {}
}

export type Content = Html | string | number | false | undefined | Content[];

function sourceOf(content: Content): string {
  if (content instanceof Html) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join('');
  if (content === false || content === undefined) return '';
  return String(content).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export const markup = (parts: TemplateStringsArray, ...contents: Content[]): Html =>
  new Html(parts.map((part, index) => part + sourceOf(contents[index])).join(''));

/** A column of `figures` is set flush right. Figures and times are not wrapped. */
export type Column = [heading: string, style: 'text' | 'figures' | 'time'];

export function table(columns: Column[], rows: Content[][]): Html {
  const headings = columns.map(([heading, style]) => markup`<th class="${style}">${heading}</th>`);
  const cell = (content: Content, index: number): Html =>
    markup`<td class="${columns[index]![1]}">${content}</td>`;
  const body = rows.map((row) => markup`<tr>${row.map(cell)}</tr>\n`);
  return markup`<table><thead><tr>${headings}</tr></thead><tbody>${body}</tbody></table>\n`;
}
