"""A cell's Java as tokens, and the types that they spell."""

from __future__ import annotations

import re
from typing import NamedTuple

_TOKEN = re.compile(
    r"""
      (?P<comment> //[^\n]* | /\*[\s\S]*?\*/ )
    | (?P<command> ^[ \t]*(?: %%?[A-Za-z].* | ![A-Za-z].*(?<!;)$ ) )
    | (?P<text> "{3}(?:[^\\]|\\[\s\S])*?"{3} | "(?:[^"\\\n]|\\.)*" )
    | (?P<char> '(?:[^'\\\n]|\\.)+' )
    | (?P<number> 0[xX]\w+ | \.?\d(?:[eE][+-]|[\w.])* )
    | (?P<word> [\w$]+ )
    | (?P<sign> \S )
    """,
    re.VERBOSE | re.MULTILINE,
)
ARRAY = "[]"


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


class Type(NamedTuple):
    """A name as it was written, with its type arguments. An array's one argument is its element."""

    name: str
    arguments: tuple[Type, ...] = ()

    @property
    def simple_name(self) -> str:
        return self.name.rpartition(".")[2]

    def __str__(self) -> str:
        inner = ", ".join(map(str, self.arguments))
        if self.name == ARRAY:
            return inner + ARRAY
        return f"{self.name}<{inner}>" if inner else self.name


def tokens_of(source: str) -> list[Token]:
    return [Token(each.lastgroup or "", each[0], *each.span()) for each in _TOKEN.finditer(source)]


class Reader:
    """Steps through tokens."""

    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.at = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.at] if self.at < len(self.tokens) else Token("end", "", 0, 0)

    def take(self) -> Token:
        token = self.next
        self.at += 1
        return token

    def skip(self, *texts: str) -> bool:
        """Passes these tokens, if they come next."""
        found = tuple(token.text for token in self.tokens[self.at : self.at + len(texts)]) == texts
        self.at += len(texts) if found else 0
        return found

    def pass_one(self) -> None:
        """Passes a token, or all that belongs to it: what a bracket holds, or type arguments."""
        text = self.take().text
        if text in ("(", "[", "{"):
            while self.next.text not in (")", "]", "}", ""):
                self.pass_one()
            self.take()
        elif text == "new":
            self.type()
        elif text == ".":
            self.type_arguments()

    def type(self) -> Type | None:
        if self.skip("?"):
            bound = f" {self.take().text} {self.type()}" if self.next.kind == "word" else ""
            return Type("?" + bound)
        if self.next.kind != "word":
            return None
        name = self.take().text
        while self.skip("."):
            name += "." + (self.take().text if self.next.kind == "word" else "")
        return self.with_brackets(Type(name, self.type_arguments()))

    def type_arguments(self) -> tuple[Type, ...]:
        found = []
        if self.skip("<"):
            while argument := self.type():
                found.append(argument)
                self.skip(",")
            self.skip(">")
        return tuple(found)

    def with_brackets(self, element: Type) -> Type:
        while self.skip("[", "]"):
            element = Type(ARRAY, (element,))
        return element
