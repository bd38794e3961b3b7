/** `loses`: the file's own text is gone, and with it the times of the last switchings. */
const DAMAGES = {
  emptied: { loses: true, spoil: () => '' },
  'cut short': { loses: true, spoil: (text) => text.slice(0, text.length / 2) },
  'given a trailing comma': { spoil: (text) => text.replace(/\n}\n$/, ',\n}\n') },
  'given an unknown key': { spoil: (text) => text.replace('"profile": {', '"profile": { "colour": "red",') },
};

const settingsOn = ({ files }) => [...files.keys()].find((file) => file.endsWith('settings.json'));

export function damageSettings(life, how) {
  const file = settingsOn(life.disk);
  const { loses = false, spoil } = DAMAGES[how];
  life.disk.files.set(file, spoil(life.disk.files.get(file)));
  life.tell({ kind: 'damaged', how, loses });
}

export const EVENTS = {
  damageSettings: {
    weight: ({ run, disk, known }) => (!run && !known.isForgetful && settingsOn(disk) ? 20 : 0),
    happen: (life, dice) => damageSettings(life, dice.pick(Object.keys(DAMAGES))),
  },
  changeTheme: {
    weight: ({ run }) => (run ? 0.7 : 0),
    happen(life, dice) {
      const theme = dice.pick(['system', 'light', 'dark']);
      void life.request('setPreferences', { theme });
    },
  },
  acknowledgeOvertime: {
    weight: ({ run, known, wiring }) => (run && wiring.outputs.some((pin) => known.overtimeOf(pin)) ? 4 : 0),
    happen(life, dice) {
      const { known, wiring } = life;
      const open = wiring.outputs.flatMap((pin) => known.overtimeOf(pin) ?? []);
      void life.request('acknowledge', { alarm: dice.pick(open).id });
    },
  },
  acknowledge: {
    weight: ({ run, view }) => (run && view?.alarms.length > 0 ? 1 : 0),
    happen: (life, dice) => void life.request('acknowledge', { alarm: dice.pick(life.view.alarms).id }),
  },
};
