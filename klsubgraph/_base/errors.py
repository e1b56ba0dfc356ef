"""The errors that cross folders."""


class InputError(ValueError):
    """The data or the arguments are unusable. The message names the cause and the place."""


class OutOfTime(Exception):
    """The time limit has passed."""
