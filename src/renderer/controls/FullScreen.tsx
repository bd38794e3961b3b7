import { Button } from '@mantine/core';
import { Maximize, Minimize } from 'lucide-react';
import {
  useEffect,
  useEffectEvent,
  useState,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import { createPortal } from 'react-dom';
import { useOnline } from '../stores/connection';
import { useDialogs } from '../stores/dialogs';
import { t } from '../text';
import { Note } from './indicators';

const STORAGE_KEY = 'fullScreen';

/** Whether the view of this name covers the window. That outlasts a reload. */
export function useFullScreen(view: string): [boolean, (isOn: boolean) => void] {
  const [isOn, setOn] = useState(() => sessionStorage.getItem(STORAGE_KEY) === view);
  const change = (wanted: boolean): void => {
    setOn(wanted);
    if (!wanted) return;
    sessionStorage.setItem(STORAGE_KEY, view);
    // Where a browser lacks or refuses this, the view still covers the window.
    if (document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(() => undefined);
  };
  return [isOn, change];
}

/** A link, since a view-only page disables every button in a panel, and this one changes nothing. */
export function FullScreenButton({
  isOn,
  onChange,
}: {
  isOn: boolean;
  onChange(isOn: boolean): void;
}): ReactElement {
  const Icon = isOn ? Minimize : Maximize;
  const toggle = (event: MouseEvent): void => {
    event.preventDefault();
    onChange(!isOn);
  };
  return (
    <Button
      component="a"
      href="#"
      variant="default"
      leftSection={<Icon size={14} aria-hidden />}
      onClick={toggle}
    >
      {t(isOn ? 'fullScreen.leave' : 'fullScreen.enter')}
    </Button>
  );
}

/** Covers the app, whose controls cannot be reached meanwhile. Dialogs still open above it. */
export function FullScreen({ children, onLeave }: { children: ReactNode; onLeave(): void }): ReactElement {
  const isOnline = useOnline();
  const leave = useEffectEvent(onLeave);
  useEffect(() => {
    const app = document.getElementById('root')!;
    const onKey = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape' && useDialogs.getState().length === 0) leave();
    };
    const onChange = (): void => {
      if (!document.fullscreenElement) leave();
    };
    app.inert = true;
    // Before a dialog has closed itself on the same key.
    window.addEventListener('keydown', onKey, true);
    document.addEventListener('fullscreenchange', onChange);
    return () => {
      app.inert = false;
      window.removeEventListener('keydown', onKey, true);
      document.removeEventListener('fullscreenchange', onChange);
      sessionStorage.removeItem(STORAGE_KEY);
      if (document.fullscreenElement) void document.exitFullscreen();
    };
  }, []);
  return createPortal(
    <div className="full-screen" role="main" data-stale={!isOnline || undefined}>
      {!isOnline && <Note kind="error">{t('shell.offline')}</Note>}
      {children}
    </div>,
    document.body,
  );
}
