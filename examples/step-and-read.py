#!/usr/bin/env python3
"""Steps an output, reads an input after each step, and writes a CSV table.

    python3 step-and-read.py LINK BOARD OUTPUT INPUT VALUE...
    python3 step-and-read.py http://127.0.0.1:8018/TOKEN/ rig B3 ADC0 0% 50% 100% 0% > table.csv

The output stays at the last value that was set.
"""
import csv
import json
import sys
import time
import urllib.error
import urllib.request

SETTLE_SECONDS = 0.2

if len(sys.argv) < 6:
    sys.exit(__doc__)
link, board, output, source, *steps = sys.argv[1:]


def ask(method, path, body=None):
    request = urllib.request.Request(
        f"{link.rstrip('/')}/api/boards/{board}/{path}",
        data=None if body is None else json.dumps(body).encode(),
        headers={"Content-Type": "application/json"},
        method=method,
    )
    try:
        with urllib.request.urlopen(request, timeout=10) as response:
            return json.load(response)
    except urllib.error.HTTPError as error:
        sys.exit(json.load(error)["message"])
    except urllib.error.URLError as error:
        sys.exit(f"The server cannot be reached: {error.reason}")


# A slip in the input's name must show before anything is switched.
if source not in ask("GET", "values")["values"]:
    sys.exit(f"The board has no channel {source}.")

table = csv.writer(sys.stdout, lineterminator="\n")
table.writerow(["time", output, source])
for step in steps:
    ask("PUT", f"channels/{output}", {"value": step})
    time.sleep(SETTLE_SECONDS)
    sample = ask("GET", "values")
    table.writerow([sample["time"], step, sample["values"][source]])
