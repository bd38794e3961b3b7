import { CircleHelp } from 'lucide-react';
import type { ReactElement } from 'react';
import { manualPage } from '../../shared/manual';
import { IconButton } from '../controls/indicators';
import { language, t } from '../text';

/** A browser opens a tab. The desktop app refuses that, and shows the manual in a window of its own. */
export function HelpButton(): ReactElement {
  const open = (): void => void window.open(manualPage(language()), '_blank', 'noopener');
  return <IconButton icon={CircleHelp} label={t('manual.help')} onClick={open} />;
}
