"""The error for input that cannot be solved."""


class InputError(ValueError):
    """The data or the arguments are unusable. The message names the cause and the place."""
