import { dialogOnDemand } from '../controls/dialog-on-demand';

export const AlarmsDialog = dialogOnDemand(async () => (await import('./AlarmsDialog')).AlarmsDialog);
export const BoardSettingsDialog = dialogOnDemand(
  async () => (await import('./BoardSettingsDialog')).BoardSettingsDialog,
);
export const DiagnosticsDialog = dialogOnDemand(
  async () => (await import('./DiagnosticsDialog')).DiagnosticsDialog,
);
