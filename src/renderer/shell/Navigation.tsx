import { Drawer } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import { useEffect, useState, type ReactElement } from 'react';
import * as z from 'zod';
import { useDialogs } from '../stores/dialogs';
import { NARROW, useStudio } from '../stores/studio';
import { rememberView, useView } from '../stores/views';
import { t } from '../text';
import { Rail } from './Rail';
import { Sidebar } from './Sidebar';

const HIDDEN_KEY = 'sidebar.hidden';
const hiddenSchema = z.boolean();

function SidebarInDrawer(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const page = useStudio((state) => state.page);
  const dialogs = useDialogs();
  const close = (): void => setOpen(false);
  // It has done its job once something in it has opened a page or a dialog.
  useEffect(close, [page, dialogs]);
  return (
    <>
      <Rail onShow={() => setOpen(true)} />
      {isOpen && (
        <Drawer.Root opened size={270} lockScroll={false} onClose={close}>
          <Drawer.Overlay backgroundOpacity={0.45} />
          <Drawer.Content aria-label={t('shell.boards')}>
            <Sidebar onHide={close} />
          </Drawer.Content>
        </Drawer.Root>
      )}
    </>
  );
}

/** The sidebar: a drawer on a narrow screen, and elsewhere shown or hidden as the user left it. */
export function Navigation(): ReactElement {
  const isNarrow = useMediaQuery(NARROW, undefined, { getInitialValueInEffect: false });
  const isHidden = useView(HIDDEN_KEY, hiddenSchema);
  if (isNarrow) return <SidebarInDrawer />;
  return isHidden ? (
    <Rail onShow={() => rememberView(HIDDEN_KEY, undefined)} />
  ) : (
    <Sidebar onHide={() => rememberView(HIDDEN_KEY, true)} />
  );
}
