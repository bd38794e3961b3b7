import { Tabs } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Dialog } from '../../controls/Dialog';
import { whenSettled } from '../../stores/typed-fields';
import { t } from '../../text';
import { ContinuousTab } from './ContinuousTab';
import { GeneralTab } from './GeneralTab';
import { MqttTab } from './MqttTab';
import { NetworkTab } from './NetworkTab';
import { WebhookTab } from './WebhookTab';

const TABS = {
  general: GeneralTab,
  continuous: ContinuousTab,
  webhook: WebhookTab,
  mqtt: MqttTab,
  network: NetworkTab,
};
type TabName = keyof typeof TABS;

export function PreferencesDialog({ close }: { close(): void }): ReactElement {
  const [shown, setShown] = useState<TabName>('general');
  const Tab = TABS[shown];
  // Arrow keys change the tab without a click, which the dialog would have held back.
  const show = async (name: TabName): Promise<void> => void ((await whenSettled(document)) && setShown(name));
  return (
    <Dialog title={t('preferences.title')} onClose={close} width={680}>
      <Tabs value={shown} onChange={(name) => void show(name as TabName)}>
        <Tabs.List mb="sm">
          {(Object.keys(TABS) as TabName[]).map((name) => (
            <Tabs.Tab key={name} value={name}>
              {t(`preferences.tab.${name}`)}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={shown} className="stack">
          <Tab />
        </Tabs.Panel>
      </Tabs>
    </Dialog>
  );
}
