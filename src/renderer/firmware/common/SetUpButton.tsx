import { Pencil } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { IconButton } from '../../controls/indicators';
import { openDialog } from '../../stores/dialogs';

export const SetUpButton = ({
  label,
  editor,
}: {
  label: string;
  editor(close: () => void): ReactNode;
}): ReactElement => <IconButton icon={Pencil} label={label} onClick={() => void openDialog(editor)} />;
