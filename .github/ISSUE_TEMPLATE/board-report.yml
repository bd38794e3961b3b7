name: Report from a real board / Bericht von einer echten Platine
description: Send the report of "upio check", also if everything works.
title: 'Board report: '
body:
  - type: markdown
    attributes:
      value: |
        µPIO Studio was written from the datasheets. Your report shows what a real board sends, and becomes a test. Auf Deutsch ist er genauso willkommen.

        Disconnect the board in the app, then run this with your port in place of `COM3`:

        ```sh
        upio check COM3 --output report.txt
        ```

        The check drives no output and stores nothing. **Outputs can still drop:** opening the port resets the board unless jumper J1 is pulled, and a GPIO18 is left with every pin an input. Switch off whatever must not move.

        The report holds the port's address, the channel names and the readings. Read it before you send it.
  - type: dropdown
    id: firmware
    attributes:
      label: Firmware
      options: [GPIO18, PWMIO18, TEMP12, INCR3, I do not know]
    validations:
      required: true
  - type: textarea
    id: report
    attributes:
      label: Report
      description: Drag report.txt into this field. Pasting it would lose blanks.
    validations:
      required: true
  - type: textarea
    id: wiring
    attributes:
      label: What was connected, and what should it have read?
      description: Say whether the lines that begin with "decoded" agree, and whether J1 is set.
      placeholder: B0 has a DS18B20 at about 21 °C, C4 a 1.5 V cell. J1 is set.
  - type: checkboxes
    id: consent
    attributes:
      label: Use as a test
      options:
        - label: The report may be published in this repository, under its licence.
