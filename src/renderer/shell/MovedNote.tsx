import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Note } from '../controls/indicators';
import { useNewLink } from '../stores/connection';
import { t } from '../text';

export function MovedNote(): ReactNode {
  const link = useNewLink();
  if (!link) return null;
  const open = (
    <Button component="a" href={link} target="_blank" rel="noreferrer">
      {t('network.open')}
    </Button>
  );
  return (
    <Note kind="warning" actions={open}>
      {t('network.moved')}
    </Note>
  );
}
