"""Find out how many cores this process may use."""

import math
import os
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

MEMBERSHIP = Path("/proc/self/cgroup")
GROUPS = Path("/sys/fs/cgroup")


def usable_cores() -> int:
    """Count the cores that this process can see, or its CPU quota if that is smaller.

    The quota matters because `docker run --cpus` and systemd's CPUQuota leave every core visible.
    """
    visible = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min([visible or 1, *filter(None, map(_quota, _control_groups()))])


def _control_groups() -> Iterator[Path]:
    """Yield the folders of this process's Linux control groups, and of all their parents.

    The limit of every parent applies too. Inside a container, the process's own group may appear as
    the top folder, and the folders that its name implies may not exist.
    """
    try:
        lines = MEMBERSHIP.read_text(errors="replace").splitlines()
    except OSError:
        return
    for line in lines:
        _, controllers, name = line.split(":", 2)
        if not controllers or "cpu" in controllers.split(","):
            top = GROUPS / "cpu" if controllers else GROUPS  # version 1, or version 2
            group = PurePosixPath(name.lstrip("/"))
            yield from (top / each for each in (group, *group.parents))


def _quota(group: Path) -> int | None:
    """Read a control group's CPU quota in cores, rounded up, or None if it has no quota."""
    for names in (("cpu.max",), ("cpu.cfs_quota_us", "cpu.cfs_period_us")):
        try:
            quota, period = map(int, " ".join((group / n).read_text() for n in names).split())
        except (OSError, ValueError):  # Version 2 says "max" for no limit, and version 1 says −1.
            continue
        return math.ceil(quota / period) if quota > 0 else None
    return None
