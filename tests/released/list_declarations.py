#!/usr/bin/python3
"""Prints C++ that compiles only while all that a release's headers declared can still be used as it was.

    list_declarations.py INCLUDE_FOLDER > COMMIT/declarations.inc

It needs Debian's python3-clang. Of a template, only the name is held.
"""
import re
import sys
from pathlib import Path

from clang.cindex import AccessSpecifier, AvailabilityKind, CursorKind as Kind, Index

PREAMBLE = """// Written by list_declarations.py.
#include <cstddef>
#include <type_traits>
template <typename T> T&& a();
#define GIVES(call, ...) static_assert(std::is_convertible_v<decltype(call), __VA_ARGS__>);
#define HAS(field, ...) static_assert(std::is_same_v<decltype(field), __VA_ARGS__>);
#define AFTER(type, first, second) static_assert(offsetof(type, first) < offsetof(type, second));
namespace isohyet {"""


def public_children(cursor):
    hidden = (AccessSpecifier.PRIVATE, AccessSpecifier.PROTECTED)
    return [child for child in cursor.get_children()
            if child.access_specifier not in hidden and child.availability == AvailabilityKind.AVAILABLE]


def argument_lists(function):
    """With every argument, and with the defaults left out."""
    parameters = list(function.get_arguments())
    required = [each for each in parameters if "=" not in [token.spelling for token in each.get_tokens()]]
    return sorted({", ".join(f"a<{each.type.spelling}>()" for each in some) for some in (parameters, required)})


def uses(cursor, scope):
    if cursor.semantic_parent is not None and cursor.semantic_parent != cursor.lexical_parent \
            and cursor.kind == Kind.CLASS_DECL:
        scope += f"::{cursor.semantic_parent.spelling}"  # a nested class that is defined outside its owner
    name = f"{scope}::{cursor.spelling}"
    if cursor.kind in (Kind.NAMESPACE, Kind.STRUCT_DECL, Kind.CLASS_DECL):
        children = public_children(cursor)
        fields = [child.spelling for child in children if child.kind == Kind.FIELD_DECL]
        yield from (f"AFTER({name}, {first}, {second})" for first, second in zip(fields, fields[1:]))
        # Clang spells a nested type without its class.
        records = [child for child in children if child.kind == Kind.STRUCT_DECL and cursor.kind != Kind.NAMESPACE]
        for child in children:
            for line in uses(child, name):
                for record in records:
                    line = re.sub(rf"(?<![:\w]){record.spelling}\b", f"{name}::{record.spelling}", line)
                yield line
    elif cursor.kind == Kind.ENUM_DECL:
        for value in cursor.get_children():
            if value.kind == Kind.ENUM_CONSTANT_DECL:
                yield f"static_assert(static_cast<int>({name}::{value.spelling}) == {value.enum_value});"
    elif cursor.kind in (Kind.FIELD_DECL, Kind.VAR_DECL):
        yield f"HAS({name}, {cursor.type.get_canonical().spelling})"
    elif cursor.kind == Kind.TYPE_ALIAS_DECL:
        yield f"static_assert(std::is_same_v<{name}, {cursor.underlying_typedef_type.spelling}>);"
    elif cursor.kind == Kind.CONSTRUCTOR and not cursor.semantic_parent.is_abstract_record():
        yield from (f"static_assert(sizeof({scope}({arguments})));" for arguments in argument_lists(cursor))
    elif cursor.kind in (Kind.FUNCTION_DECL, Kind.CXX_METHOD) and not cursor.spelling.startswith("operator"):
        if cursor.kind == Kind.CXX_METHOD and not cursor.is_static_method():
            owner = ("const " if cursor.is_const_method() else "") + scope
            name = f"a<{owner}{'' if cursor.type.spelling.endswith('&&') else '&'}>().{cursor.spelling}"
        for arguments in argument_lists(cursor):
            yield f"GIVES(({name}({arguments})), {cursor.result_type.spelling})"
    elif cursor.kind in (Kind.CLASS_TEMPLATE, Kind.FUNCTION_TEMPLATE) and cursor.semantic_parent.kind == Kind.NAMESPACE:
        yield f"namespace templates {{ using {name}; }}"


def main():
    folder = Path(sys.argv[1]).resolve()
    source = "".join(f'#include "{header}"\n' for header in sorted(folder.glob("isohyet/**/*.h")))
    unit = Index.create().parse("all.cpp", ["-std=c++20", f"-I{folder}", *sys.argv[2:]], [("all.cpp", source)])
    for problem in unit.diagnostics:
        print(problem, file=sys.stderr)
    lines = [line for cursor in unit.cursor.get_children() if cursor.spelling == "isohyet" for line in uses(cursor, "")]
    print(PREAMBLE, *(line.replace("::isohyet::", "isohyet::") for line in dict.fromkeys(lines)), "}", sep="\n")


if __name__ == "__main__":
    main()
