"""The exceptions whose messages are written for users, and are shown without a traceback."""


class InputError(ValueError):
    """Input that cannot be used. `problems` maps each parameter at fault to the reason."""

    def __init__(self, problems: dict[str, str]) -> None:
        super().__init__(problems)
        self.problems = problems

    def __str__(self) -> str:
        return " ".join(self.problems.values())


class JobError(RuntimeError):
    """A job that was refused or could not finish."""
