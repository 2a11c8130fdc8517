"""Lengths of time, as the pages write them."""


def duration(seconds: float) -> str:
    if seconds < 59.5:
        return f"{seconds:.1f} s" if seconds < 10 else f"{seconds:.0f} s"
    return "{} min {} s".format(*divmod(round(seconds), 60))


def reading(minutes: int) -> str:
    hours, rest = divmod(minutes, 60)
    length = " ".join(f"{count} {unit}" for count, unit in ((hours, "h"), (rest, "min")) if count)
    return f"about {length or '1 min'} to read"
