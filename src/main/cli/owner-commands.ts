import type { Command } from 'commander';

export const addOwnerCommands: (program: Command) => void = () => undefined;
