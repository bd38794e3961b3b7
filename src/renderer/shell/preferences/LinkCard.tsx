import { Copy } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { encode } from 'uqr';
import { copyText } from '../../controls/clipboard';
import { IconButton } from '../../controls/indicators';
import { attempt, toast } from '../../stores/connection';
import { t } from '../../text';

/** The standard asks for a blank margin of four modules. */
const MARGIN = 4;

/** Black on white in both themes, because not every camera reads an inverted code. */
function QrCode({ text, label }: { text: string; label: string }): ReactElement {
  const { size, data } = useMemo(() => encode(text, { border: MARGIN, ecc: 'M' }), [text]);
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg className="qr-code" role="img" aria-label={label} viewBox={`0 0 ${size} ${size}`}>
      <rect width={size} height={size} fill="#fff" />
      <path d={squares.join('')} fill="#000" shapeRendering="crispEdges" />
    </svg>
  );
}

/** A link to copy, and as a code that opens the overview on a phone. */
export function LinkCard({ label, link }: { label: string; link: string }): ReactElement {
  return (
    <div className="field">
      <span aria-hidden>{label}</span>
      <div className="row tight">
        <input
          className="input grow"
          readOnly
          aria-label={label}
          value={link}
          onFocus={({ target }) => target.select()}
        />
        <IconButton
          icon={Copy}
          label={t('network.copy', { what: label })}
          onClick={() => attempt(() => copyText(link).then(() => toast(t('network.copied'))))}
        />
      </div>
      <QrCode text={`${link}#overview`} label={t('network.qrCode', { what: label })} />
    </div>
  );
}
