"""A program step for Panel Station: how far a panel's white lies from the plant's own target.

The station sends the run's facts as JSON on standard input, and reads one JSON value from standard output.
docs/own-checks.md has the settings and the recipe step that go with this file.
"""

import csv
import json
import math
import os
import sys


def uv(x, y):
    """CIE 1931 x, y as CIE 1976 u', v', in which equal distances look about equally different."""
    divisor = -2 * x + 12 * y + 3
    return 4 * x / divisor, 9 * y / divisor


run = json.load(sys.stdin)
earlier, options = run["earlier"], run["options"]
if earlier.get("white-x") is None or earlier.get("white-y") is None:
    # Any status but 0 is the station's error, and this text is shown with it.
    sys.exit("There is no reading of white. Put this step after optics")

white = uv(earlier["white-x"], earlier["white-y"])
target = uv(options["x"], options["y"])

with open(os.path.join(run["folder"], "white-point.csv"), "w", newline="") as file:
    csv.writer(file).writerows([["point", "u", "v"], ["panel", *white], ["target", *target]])

json.dump({"measurements": {"white-offset": round(math.dist(white, target), 5)}, "files": ["white-point.csv"]}, sys.stdout)
