"""What is secret, by the rule in the helper JAR. The twin of the library's SecretRule.java."""

import functools
import re
import warnings
import zipfile
from collections.abc import Iterable

from sparkbook_tools.settings import ROOT

_FLAGS = re.IGNORECASE | re.ASCII


@functools.cache
def _stated(key: str) -> list[str]:
    # From the JAR, since an installed Sparkbook has no sources.
    with zipfile.ZipFile(ROOT / "build/runtime/lib/sparkbook.jar") as jar:
        lines = jar.read("sparkbook/session/secrets.txt").decode().splitlines()
    return [line.removeprefix(f"{key} ") for line in lines if line.startswith(f"{key} ")]


def _from_java(regex: str) -> re.Pattern[str] | None:
    # Python takes (?i) only at the start, and warns of the classes that it reads in another way.
    plain = regex.replace("(?i)", "")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        try:
            return re.compile(plain, re.ASCII if plain == regex else _FLAGS)
        except (re.error, Warning):
            return None


class SecretRule:
    """The built-in rule, and what these values of spark.redaction.regex hide."""

    def __init__(self, own: Iterable[str] = ()) -> None:
        self.marker = _stated("marker")[0]
        self._own = [_from_java(regex) for regex in own if regex.strip()]
        # What such a pattern hides is unknown, so it counts as matching everything.
        self.has_unreadable_pattern = None in self._own

    def beside_name(self, name: str, value: str) -> str:
        """A value as it is shown beside its name. As in Spark, an own pattern is tried on it too."""
        is_hidden = self._is_secret(name) or self._is_own(value) or self.has_unreadable_pattern
        return self.marker if is_hidden else self._without_parts(value)

    def elsewhere(self, name: str, value: str) -> str:
        """What stands for a setting's value in any other text."""
        if len(value) < int(_stated("shortest")[0]):
            return value
        return self.marker if self._is_secret(name) else self._without_parts(value)

    def _without_parts(self, text: str) -> str:
        for part in _stated("part"):
            pattern = part.replace("<name>", _stated("name")[0])
            text = re.sub(pattern, lambda found: found[1] + self.marker, text, flags=_FLAGS)
        return text

    def _is_secret(self, name: str) -> bool:
        rest = re.sub(_stated("harmless")[0], "", name, flags=_FLAGS)
        return self._is_own(name) or bool(re.search(_stated("name")[0], rest, _FLAGS))

    def _is_own(self, text: str) -> bool:
        return any(regex and regex.search(text) for regex in self._own)
