import { Button, MantineProvider, createTheme } from '@mantine/core';
import { useColorScheme, useHotkeys } from '@mantine/hooks';
import { Notifications } from '@mantine/notifications';
import { X } from 'lucide-react';
import { useEffect, type DragEvent, type ReactElement, type ReactNode } from 'react';
import { SHORTCUTS, type Command } from '../../shared/studio-events';
import { languageFor } from '../../shared/locales/languages';
import { BoardPage } from '../board/BoardPage';
import { Changing } from '../controls/Changing';
import { DialogHost } from '../controls/Dialog';
import { IconButton, Note } from '../controls/indicators';
import { attempt, send, useOnline } from '../stores/connection';
import { onDemand } from '../stores/on-demand';
import { commandListeners, showPage, useStudio } from '../stores/studio';
import { say, setLanguage, t } from '../text';
import { dropFile, runByKey, runCommand, undoIfOutsideText } from './commands';
import { MovedNote } from './MovedNote';
import { Navigation } from './Navigation';
import { StartPage } from './StartPage';

const OverviewPage = onDemand(async () => (await import('../overview/OverviewPage')).OverviewPage);
const RecordingPage = onDemand(async () => (await import('../recording/RecordingPage')).RecordingPage);
const RecordingsPage = onDemand(async () => (await import('../recording/RecordingsPage')).RecordingsPage);

const theme = createTheme({
  components: {
    Button: { defaultProps: { size: 'xs' } },
    Menu: { defaultProps: { shadow: 'md', withInitialFocusPlaceholder: false } },
  },
});

function Notices(): ReactNode {
  const notices = useStudio((state) => state.app!.notices);
  const isOnline = useOnline();
  return (
    <div className="banners">
      {!isOnline && <Note kind="error">{t('shell.offline')}</Note>}
      <MovedNote />
      {notices.map(({ id, severity, message, recording }) => (
        <Note
          key={id}
          kind={severity}
          actions={
            <Changing>
              {recording && (
                <Button
                  variant="default"
                  onClick={() => {
                    showPage({ kind: 'recording', file: recording });
                    send('dismissNotice', { id });
                  }}
                >
                  {t('recording.open')}
                </Button>
              )}
              <IconButton
                icon={X}
                label={t('common.dismiss')}
                onClick={() => send('dismissNotice', { id })}
              />
            </Changing>
          }
        >
          {say(message)}
        </Note>
      ))}
    </div>
  );
}

function Shell(): ReactElement {
  const page = useStudio((state) => state.page);
  const isOnline = useOnline();
  const commands = Object.entries(SHORTCUTS) as [Command, string][];
  useHotkeys(
    commands.map(([command, keys]) => [keys, (event) => runByKey(command, event)]),
    [],
  );
  useHotkeys([['mod+Z', undoIfOutsideText, { preventDefault: false }]], []);
  useEffect(() => {
    commandListeners.add(runCommand);
    return () => void commandListeners.delete(runCommand);
  }, []);
  const onDrop = (event: DragEvent): void => {
    const [file] = event.dataTransfer.files;
    if (!file) return;
    event.preventDefault();
    attempt(() => dropFile(file));
  };
  return (
    <div
      className="shell"
      data-stale={!isOnline || undefined}
      onDragOver={(event) => event.preventDefault()}
      onDrop={onDrop}
    >
      <Navigation />
      {/* The key starts each page scrolled to its top. */}
      <main key={JSON.stringify(page)}>
        <Notices />
        {page.kind === 'start' && <StartPage />}
        {page.kind === 'overview' && <OverviewPage />}
        {page.kind === 'recordings' && <RecordingsPage />}
        {page.kind === 'board' && <BoardPage id={page.id} />}
        {page.kind === 'recording' && <RecordingPage key={page.file} file={page.file} />}
      </main>
      <DialogHost />
    </div>
  );
}

export function App(): ReactNode {
  const language = useStudio(
    (state) => state.app && languageFor(state.app.preferences.language, navigator.language),
  );
  const chosenScheme = useStudio((state) => state.app?.preferences.theme ?? 'system');
  const systemScheme = useColorScheme(undefined, { getInitialValueInEffect: false });
  const isOnline = useOnline();
  setLanguage(language ?? languageFor('system', navigator.language));
  return (
    // The styles that Mantine would inject are in theme.css, as the content security policy demands.
    <MantineProvider
      theme={theme}
      forceColorScheme={chosenScheme === 'system' ? systemScheme : chosenScheme}
      withCssVariables={false}
      withGlobalClasses={false}
    >
      <Notifications position="bottom-right" />
      {language ? <Shell key={language} /> : !isOnline && <Note kind="error">{t('shell.offline')}</Note>}
    </MantineProvider>
  );
}
