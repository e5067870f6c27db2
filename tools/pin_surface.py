"""Record the public names that have been added: python -m tools.pin_surface NAME

They go into `tests/samples/surface-NAME.json`, and must keep working in every later release.
"""

import json
import sys

from kuramoto_dash.files.writing import write_whole
from tests.support.processes import ROOT
from tests.system.test_public_surface import pinned, surface

if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    path = ROOT / "tests" / "samples" / f"surface-{sys.argv[1]}.json"
    if path.exists():
        sys.exit(f"{path.name} exists already, and a sample is never changed. Give another name.")
    if not (added := sorted(set(surface()) - pinned())):
        sys.exit("Every public name is recorded already.")
    write_whole(path, json.dumps(added, indent=2, ensure_ascii=False) + "\n")
    print(f"Recorded {len(added)} names in {path.name}.")
