"""How the mathematics declines to answer."""


class NoAnswer(Exception):
    """The answer does not exist or is out of reach. The message tells the user why."""
