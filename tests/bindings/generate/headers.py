"""Reads the public headers, which keep to a small part of C. Anything else is an error, so that no
declaration is passed over."""
from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
INCLUDE = ROOT / "include" / "phegas"

# A type of <mpi.h>, which differs between implementations. Its calls have twins that take an int.
FOREIGN_TYPE = "MPI_Comm"


@dataclass(frozen=True)
class Variable:
    type: str  # such as "int", "const double *" or "phg_model **"
    name: str

    def __str__(self) -> str:
        return self.type + " " * (not self.type.endswith("*")) + self.name

    @property
    def base(self) -> str:
        """The type without qualifiers and stars."""
        return " ".join(re.sub(r"\bconst\b|\*", " ", self.type).split())

    @property
    def stars(self) -> int:
        return self.type.count("*")

    @property
    def is_const(self) -> bool:
        return self.type.startswith("const ")


@dataclass(frozen=True)
class Function:
    """A function, or the type of a callback."""
    result: Variable
    parameters: list[Variable]
    doc: str

    @property
    def name(self) -> str:
        return self.result.name


@dataclass(frozen=True)
class Enum:
    name: str  # empty for a group of plain constants
    values: dict[str, int]
    doc: str


@dataclass
class Header:
    name: str
    includes: list[str]
    handles: list[str] = field(default_factory=list)
    enums: list[Enum] = field(default_factory=list)
    callbacks: list[Function] = field(default_factory=list)
    functions: list[Function] = field(default_factory=list)


def read_variable(text: str) -> Variable:
    match = re.fullmatch(r"([\w *]+[ *])(\w+)", text.strip())
    if not match:
        raise ValueError(f"cannot read the declaration '{text}'")
    return Variable(match[1].strip(), match[2])


def read_function(result: str, parameters: str, doc: str) -> Function:
    listed = [] if parameters == "void" else parameters.split(",")
    return Function(read_variable(result), [read_variable(text) for text in listed], doc)


def add_statement(header: Header, code: str, doc: str) -> None:
    if match := re.fullmatch(r"typedef struct (\w+) \1", code):
        header.handles.append(match[1])
    elif match := re.fullmatch(r"(?:typedef )?enum \w* ?\{(.*)\} ?(\w*)", code):
        pairs = (item.split("=") for item in match[1].split(",") if item.strip())
        header.enums.append(Enum(match[2], {key.strip(): int(n, 0) for key, n in pairs}, doc))
    elif match := re.fullmatch(r"typedef (.+)\(\*(\w+)\)\( ?(.*)\)", code):
        header.callbacks.append(read_function(match[1] + match[2], match[3], doc))
    elif match := re.fullmatch(r"PHG_API (.+)\( ?(.*)\)", code):
        if FOREIGN_TYPE not in code:
            header.functions.append(read_function(match[1], match[2], doc))
    else:
        raise ValueError(f"{header.name}.h: cannot read '{code}'")


def read_header(path: Path) -> Header:
    text = path.read_text()
    header = Header(path.stem, re.findall(r"#include <phegas/(\w+)\.h>", text))
    text = re.sub(r"/\*(?!\*\s).*?\*/|#ifdef __cplusplus.*?#endif", "", text, flags=re.DOTALL)
    # The macros, such as the version of the headers, are for C's preprocessor alone.
    text = re.sub(r"^(/\*\*((?!\*/)[\s\S])*\*/\n)?#.*", "", text, flags=re.MULTILINE)
    for doc, code in re.findall(r"\s*(?:/\*\*(.*?)\*/)?(.*?);", text, flags=re.DOTALL):
        add_statement(header, " ".join(code.split()), " ".join(doc.replace("\n *", " ").split()))
    return header


def read_headers() -> list[Header]:
    """Those that declare something, each after the ones that it includes."""
    ordered: dict[str, Header] = {}

    def visit(name: str) -> None:
        if name not in ordered:
            header = read_header(INCLUDE / f"{name}.h")
            for included in header.includes:
                visit(included)
            ordered[name] = header

    for path in sorted(INCLUDE.glob("*.h")):
        visit(path.stem)
    return [header for header in ordered.values() if header.functions]
