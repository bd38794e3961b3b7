import { contextBridge, ipcRenderer } from 'electron';
import type { Connection, StudioEvent } from '../../shared/studio-events';
import { IPC } from './channels';

const connection: Connection = {
  request: (method, input) => ipcRenderer.invoke(IPC.request, method, input),
  listen(onEvent) {
    ipcRenderer.on(IPC.events, (_, events: StudioEvent[]) => events.forEach((event) => onEvent(event)));
    ipcRenderer.send(IPC.listen);
  },
};

contextBridge.exposeInMainWorld('upio', connection);
